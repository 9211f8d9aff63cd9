// Each kind of stale value and missing path, with what corrects it.
import type { Case } from './cases.ts';

interface Mistake extends Case {
  finding: string;
  corrected: Partial<Case>;
}

/** The mistake is that `key` is a plain field. */
const untracked = (key: string, from: string, to: string) => ({
  init: `this.${key} = ${from}`,
  change: `this.${key} = ${to}`,
  corrected: { tracked: [key] },
});

/** The mistake is that the tracked `items` is changed in place. */
const inPlace = (from: string, change: string, copy: string) => ({
  init: `this.items = ${from}`,
  tracked: ['items'],
  change,
  corrected: { change: `${change}; this.items = ${copy}` },
});
const pushed = inPlace('[1]', 'this.items.push(2)', '[...this.items]');

export const staleValues: Record<string, Mistake> = {
  'plain-field': {
    template: '{{this.total}}',
    ...untracked('total', '1', '7'),
    finding: '<PlainField> shows 1, but this.total is 7',
  },
  'late-field': {
    template: '{{this.status}}',
    ...untracked('status', '', '"saved"'),
    init: '',
    finding: '<LateField> shows undefined, but this.status is "saved"',
  },
  'nested-field': {
    template: '{{this.items.inner.weight}}',
    ...inPlace('{ inner: { weight: 1 } }', 'this.items.inner.weight = 2', '{ ...this.items }'),
    finding: '<NestedField> shows 1, but this.items.inner.weight is 2',
  },
  'item-field': {
    template: '{{#each this.items as |item|}}{{item.name}}{{/each}}',
    ...inPlace('[{ name: "a" }]', 'this.items[0].name = "b"', '[{ ...this.items[0] }]'),
    finding: '<ItemField> shows "a", but item.name is "b"',
  },
  'pushed-list': {
    template: '{{#each this.items as |item|}}{{item}}{{/each}}',
    ...pushed,
    finding: '<PushedList> shows 1 item, but this.items has 2',
  },
  'sorted-list': {
    template: '{{#each this.items as |item|}}{{item}}{{/each}}',
    ...inPlace('[2, 1]', 'this.items.sort()', '[...this.items]'),
    finding: '<SortedList> shows 2 items, but this.items has other items, or another order',
  },
  'helper-list': {
    template: '{{joined this.items}}',
    ...pushed,
    finding: '<HelperList> shows "1", but this.items has changed since',
  },
  'map-entry': {
    template: '{{#each-in this.items as |key value|}}{{value}}{{/each-in}}',
    ...inPlace('new Map([["a", 1]])', 'this.items.set("a", 2)', 'new Map(this.items)'),
    finding: '<MapEntry> shows 1 item, but this.items has other items, or another order',
  },
  'set-size': {
    template: '{{this.items.size}}',
    ...inPlace('new Set()', 'this.items.add(1)', 'new Set(this.items)'),
    finding: '<SetSize> shows 0, but this.items.size is 1',
  },
  'passed-down': {
    template: '<ShowText @text={{this.label}} /><ShowText @text={{this.label}} />',
    ...untracked('label', '"before"', '"after"'),
    finding: '<ShowText> shows "before", but this.label of <PassedDown> is "after"',
  },
  'cleared-input': {
    template: '<Input @value={{this.draft}} />',
    ...untracked('draft', '"Hi"', '""'),
    finding: '<ClearedInput> shows "Hi" in value, but this.draft is ""',
  },
  'chosen-tab': {
    template: '{{#if (eq this.tab "a")}}A{{/if}}',
    ...untracked('tab', '"a"', '"b"'),
    finding: '<ChosenTab> still treats (eq this.tab "a") as true, but this.tab has since become "b"',
  },
  'chosen-class': {
    template: '<b class="menu {{if this.isOpen "open"}}"></b>',
    ...untracked('isOpen', 'false', 'true'),
    finding: '<ChosenClass> shows "menu " in class, but this.isOpen has since become true',
  },
  'simple-getter': {
    template: '{{this.label}}',
    members: "get label() { return `${this.count} ${this.count === 1 ? 'item' : 'items'}`; }",
    ...untracked('count', '1', '2'),
    finding: '<SimpleGetter> shows "1 item", but this.label is "2 items"',
  },
  'complex-getter': {
    template: '{{this.sum}}',
    members: 'get sum() { const { items } = this; return items.reduce((a, b) => a + b); }',
    ...pushed,
    finding: '<ComplexGetter> shows 1, but this.items has changed since',
  },
};

const misread = (wrong: string, right: string) => ({ template: wrong, corrected: { template: right } });

export const missingPaths: Record<string, Mistake> = {
  'misspelt-key': {
    ...misread('{{this.titel}}', '{{this.title}}'),
    init: 'this.title = "Note"',
    finding: '<MisspeltKey> reads this.titel, which does not exist: this.title does',
  },
  'misspelt-attribute': {
    ...misread('{{this.project.titel}}', '{{this.project.title}}'),
    init: 'this.project = fixture.peek("project", 1)',
    finding: '<MisspeltAttribute> reads this.project.titel, which does not exist: this.project.title does',
  },
  'misspelt-length': {
    ...misread('{{#if this.rows.lenght}}Rows{{/if}}', '{{#if this.rows.length}}Rows{{/if}}'),
    init: 'this.rows = [1]',
    finding: '<MisspeltLength> reads this.rows.lenght, which does not exist: this.rows.length does',
  },
  'missing-injection': {
    template: '{{this.session.isAuthenticated}}',
    corrected: { init: 'this.session = fixture.lookup("service:session")' },
    finding:
      '<MissingInjection> reads this.session, which does not exist: service:session is not injected there',
  },
  'own-property': {
    ...misread('{{@heading}}', '{{this.heading}}'),
    init: 'this.heading = "News"',
    finding: '<OwnProperty> reads @heading, which is not passed: it has the property this.heading',
  },
  'misspelt-argument': {
    ...misread('<ShowText @txet="Hi" />', '<ShowText @text="Hi" />'),
    finding: '<ShowText> reads @text, which is not passed: it is passed @txet',
  },
};
