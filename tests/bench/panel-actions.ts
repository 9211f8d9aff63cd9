import { denseRowHeight, rowHeight } from '../../panel/ui/scroll-geometry.ts';

/** Something to wait for in a panel. `text` is a pattern. */
export interface Step {
  selector: string;
  text?: string;
  /** The element's minimum height, in pixels. */
  height?: number;
  click?: boolean;
  keys?: string;
}

export const waitFor = (selector: string, text?: string): Step => ({ selector, text });
export const click = (selector: string, text?: string): Step => ({ selector, text, click: true });
export const typing = (keys: string): Step => ({ selector: '[role=tabpanel] input[type=search]', keys });
/** Waits until one of our lists has at least this many rows. */
export const hasRows = (list: string, rows: number): Step => ({
  selector: `${list} .row-body`,
  height: rows * (list.includes('Properties') ? denseRowHeight : rowHeight),
});

/** The same actions for each panel. An action ends when the right content shows. */
export interface PanelActions {
  /** The panel has found the app and shows its first tab. */
  started: Step[];
  /** A tab that shows none of what is measured. */
  info: Step[];
  tree: Step[];
  selectCounter: Step[];
  count(value: number): Step[];
  routes: Step[];
  records: Step[];
}

export const ourList = '[role=tabpanel] .row-scroller';
export const ourRow = `${ourList} .row`;
export const firstRow = `${ourRow}[aria-rowindex="2"]`;
export const recordCount = (count: number) =>
  waitFor('.record-count', `^${count.toLocaleString('en')} records?$`);
export const ourTab = (name: string) => click('[role=tab]', `^${name}`);
export const ourProperty = '[aria-label=Inspector] .row';
export const recording = waitFor('[role=tabpanel] [aria-label=Stop]');
export const record = [click('[role=tabpanel] [aria-label=Record]'), recording];

export const emberscope: PanelActions = {
  started: [ourTab('View Tree'), waitFor(ourRow, 'application')],
  info: [ourTab('Info'), waitFor('[role=tabpanel]', 'Ember')],
  tree: [ourTab('View Tree'), waitFor(ourRow, '(XCounter|list-item).*number=10(?!\\d)')],
  selectCounter: [click(ourRow, 'XCounter|x-counter')],
  count: (value) => [waitFor(ourProperty, `^count\\W*${value}(?!\\d)`)],
  routes: [ourTab('Routes'), waitFor(ourRow, 'section-1.*page-3')],
  records: [ourTab('Data'), click('[role=option]', '^post'), waitFor(ourRow, 'Story 10\\.')],
};

export const peerTab = (name: string) => click('a.nav-item', `^${name}`);

export const peer: PanelActions = {
  started: [waitFor('.component-tree-item', 'application')],
  info: [peerTab('Info'), waitFor('tr', 'Ember')],
  tree: [peerTab('Components'), waitFor('.component-tree-item', 'XCounter.*10\\b')],
  selectCounter: [click('.component-tree-item', 'XCounter')],
  count: (value) => [waitFor('.mixin__property, li', `count\\W*${value}(?!\\d)`)],
  routes: [peerTab('Routes'), waitFor('tr', 'section-1.*page-3')],
  records: [peerTab('Data'), click('a.nav-item', '^post'), waitFor('tr', 'Story 10\\.')],
};
