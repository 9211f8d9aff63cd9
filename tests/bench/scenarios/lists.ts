import {
  click,
  ourRow,
  ourTab,
  record,
  recording,
  waitFor,
  type Step,
  hasRows,
  typing,
} from '../panel-actions.ts';
import { type Scenario, scrolling } from '../scenario.ts';

interface List {
  label: string;
  open: Step[];
  /** What the page does once the list is open. */
  fill?: string;
  /** The minimum number of rows in the full list. */
  rows: number;
  lastRow: string;
}

/** Each recorder is filled to its limit. */
const listsOf = (size: number): List[] => [
  {
    label: 'Container',
    open: [ourTab('Container'), waitFor(ourRow, '^word'), click('[aria-label="Expand all"]')],
    rows: size,
    lastRow: `word-${size}\\D`,
  },
  {
    label: 'Properties',
    open: [typing('all-words'), click(ourRow, '^all-words')],
    rows: size,
    lastRow: `word-${size}\\D`,
  },
  {
    label: 'Promises',
    open: [ourTab('Promises'), ...record],
    fill: 'bench.makePromises(10_000)',
    rows: 10_000,
    lastRow: 'Promise 10000\\.',
  },
  {
    label: 'Events',
    open: [ourTab('Timeline'), ...record],
    fill: 'bench.visitPages(1_000)',
    rows: 1_000,
    lastRow: 'page-9',
  },
  {
    label: 'Requests',
    open: [ourTab('Data'), click('[role=tabpanel] button', '^Requests'), recording],
    fill: 'bench.fetchPosts(300)',
    rows: 300,
    lastRow: 'Story 300|post.300',
  },
];

/** The long lists that no other scenario scrolls. */
export const lists: Scenario = {
  name: 'lists',
  counts: 'words',
  cases: [{ stage: '7.4', size: 10_000, contenders: ['emberscope'], repeats: 1 }],

  async run(browser, size) {
    const tasks: Record<string, number> = {};
    const domRows: number[] = [];
    await browser.page.evaluate('bench.registerWords()');
    await browser.openPanel();
    for (const { label, open, fill, rows, lastRow } of listsOf(size)) {
      const list = `.row-scroller[aria-label=${label}]`;
      await browser.runSteps(open);
      if (fill) await browser.page.evaluate(fill);
      await browser.runSteps([hasRows(list, rows)]);
      await browser.waitUntilIdle();
      const scrolled = await scrolling(browser, lastRow, list);
      tasks[label] = scrolled.scrollTask;
      domRows.push(scrolled.domRows);
    }
    return { ...tasks, domRows: Math.max(...domRows) };
  },
};
