import type { SampleKey } from './results.ts';
import type { Contender } from './bench-browser.ts';

/** One row of the table. With `against`, the ratio is checked. `never` checks the worst sample. */
export interface Target extends SampleKey {
  work: string;
  measure: string;
  unit: string;
  against?: Contender;
  /** Compares with another measure of the same samples, in place of another contender. */
  beside?: { measure: string; title: string };
  /** Ours divided by theirs. */
  atMost?: number;
  /** Theirs divided by ours. */
  timesLess?: number;
  never?: number;
}

type Where = Pick<SampleKey, 'scenario' | 'stage' | 'size'>;
type Goal = Partial<
  Pick<Target, 'contender' | 'unit' | 'against' | 'beside' | 'atMost' | 'timesLess' | 'never'>
>;

const components = (size: number): Where => ({ scenario: 'components', stage: '7.4', size });
const boot = (size: number): Where => ({ scenario: 'boot', stage: '7.4', size });
const records: Where = { scenario: 'records', stage: '7.4', size: 100_000 };
const changes: Where = { ...records, scenario: 'changes' };
const oldChanges: Where = { ...changes, stage: '1.13' };
const millionRecords: Where = { ...records, size: 1_000_000 };
const updates: Where = { scenario: 'updates', stage: '7.4', size: 2_000 };
const bindings = (size: number): Where => ({ scenario: 'bindings', stage: '7.4', size });
const idle = (size: number): Where => ({ scenario: 'idle', stage: '7.4', size });
const ghost: Where = { scenario: 'ghost', stage: 'ghost-5', size: 4 };
const routes: Where = { scenario: 'routes', stage: '7.4', size: 1_000 };
const lists: Where = { scenario: 'lists', stage: '7.4', size: 10_000 };
const waiting: Where = { scenario: 'waiting', stage: 'addons-7.4-prod', size: 10_000 };
const files: Where = { scenario: 'size', stage: '7.4', size: 0 };

function line(work: string, where: Where, measure: string, goal: Goal = {}): Target {
  return { work, ...where, measure, contender: 'emberscope', unit: 'ms', ...goal };
}

const installed: Goal = { contender: 'closed', against: 'none', atMost: 1.05 };
const nearlyFree: Goal = { against: 'closed', atMost: 1.15 };
const ofCore: Goal = { unit: '% of a core', never: 0.3 };
const plainSort: Goal = { beside: { measure: 'plainSort', title: 'Array.sort of the titles' }, atMost: 2 };

export const targets: Target[] = [
  line('Page CPU for ten updates a second among 2,000 components', updates, 'updateCpu', {
    against: 'closed',
    atMost: 1.2,
  }),
  line('The same with DevTools on Console', updates, 'updateCpu', {
    contender: 'console',
    against: 'closed',
  }),
  line('An idle app with 100 routes and 60 models: page CPU on the costliest tab', idle(100), 'most', ofCore),
  line('An idle app with 1,000 visited routes: page CPU on the costliest tab', idle(1_000), 'most', ofCore),
  line('The same on View Tree with the inspector open', idle(1_000), 'inspector', ofCore),
  line('Page CPU for 10 updates among 20,000 components', components(20_000), 'updateCpu', {
    against: 'closed',
    atMost: 1.3,
  }),
  line('The same in Ember Inspector', components(20_000), 'updateCpu', {
    contender: 'peer',
    against: 'closed',
  }),
  line(
    'Installed, on a site that was never inspected: page CPU to boot 2,000 components',
    boot(2_000),
    'bootCpu',
    installed,
  ),
  line('The page heap then', boot(2_000), 'heap', { ...installed, unit: 'MB' }),
  line('The same to boot 20,000 components', boot(20_000), 'bootCpu', installed),
  line('The page heap then', boot(20_000), 'heap', { ...installed, unit: 'MB' }),
  line('First rows of 100,000 records', records, 'firstRows', { against: 'peer', timesLess: 30 }),
  line("The page's longest task meanwhile", records, 'rowsTask', {
    against: 'peer',
    timesLess: 100,
    never: 50,
  }),
  line('Page heap added', records, 'heapAdded', { unit: 'MB', against: 'peer', timesLess: 10 }),
  line('Sorting them by title', records, 'sort', { beside: plainSort.beside }),
  line("The page's longest task in a sort", records, 'sortTask', { never: 50 }),
  line("The page's longest task in a search", records, 'searchTask', { never: 50 }),
  line('1,000 changes a second: from the last to the grid', changes, 'changeLag', { never: 250 }),
  line('The most rows in one message meanwhile', changes, 'messageRows', { unit: 'rows', never: 60 }),
  line('Page CPU meanwhile', changes, 'changeCpu', nearlyFree),
  line('The same on Ember 1.13', oldChanges, 'changeCpu', { against: 'closed', atMost: 1.5 }),
  line('Page CPU to push 10,000 more records', changes, 'loadCpu', nearlyFree),
  line('Sorting 1,000,000 records by title', millionRecords, 'sort', plainSort),
  line("The page's longest task meanwhile", millionRecords, 'sortTask', { never: 100 }),
  line('First rows of 20,000 components', components(20_000), 'firstRows', {
    against: 'peer',
    timesLess: 10,
  }),
  line('Until all can be scrolled to', components(20_000), 'allRows'),
  line("The page's longest task meanwhile", components(20_000), 'treeTask', { against: 'peer' }),
  line('The same for 200,000 components', components(200_000), 'treeTask', { never: 100 }),
  line('Checking the 100,000 bindings of 20,000 components', bindings(20_000), 'firstScan'),
  line("The page's longest task meanwhile", bindings(20_000), 'scanTask', { never: 50 }),
  line('The same in CPU time', bindings(20_000), 'scanTaskCpu'),
  line('Page heap added', bindings(20_000), 'heapAdded', { unit: 'MB' }),
  line('Page CPU to find the next untracked write', bindings(20_000), 'nextScanCpu', {
    beside: { measure: 'firstScanCpu', title: 'The first check' },
    atMost: 0.2,
  }),
  line('Page CPU while that page is idle', bindings(20_000), 'idleShare', ofCore),
  line('Page CPU for ten updates a second among 2,000 such components', bindings(2_000), 'updateCpu', {
    against: 'console',
    atMost: 1.2,
  }),
  line('First rows of 1,000 routes', routes, 'firstRows', { against: 'peer', timesLess: 3 }),
  line('Routes created meanwhile', routes, 'createdRoutes', { unit: 'routes', against: 'peer', never: 0 }),
  line("The panel's longest task in scrolling records", records, 'scrollTask', { never: 50 }),
  line('The same in CPU time', records, 'scrollCpu'),
  line("The panel's longest task in scrolling components", components(20_000), 'scrollTask', { never: 50 }),
  line('The same in CPU time', components(20_000), 'scrollCpu'),
  line("The panel's longest task in scrolling routes", routes, 'scrollTask', { never: 50 }),
  line('The same in CPU time', routes, 'scrollCpu'),
  line("The panel's longest task in scrolling 10,000 container entries", lists, 'Container', { never: 50 }),
  line('The same for 10,000 items in the inspector', lists, 'Properties', { never: 50 }),
  line('The same for 10,000 promises', lists, 'Promises', { never: 50 }),
  line('The same for a full Timeline', lists, 'Events', { never: 50 }),
  line('The same for 300 requests', lists, 'Requests', { never: 50 }),
  line('The most rows in the DOM in those five', lists, 'domRows', { unit: 'rows' }),
  line('First rows of 10,000 timers and 1,000 running tasks, among 20,000 components', waiting, 'firstRows'),
  line("The page's longest task meanwhile", waiting, 'listTask', { never: 50 }),
  line('The same while the panel opens and finds those tasks', waiting, 'openTask'),
  line('The same in a search of them', waiting, 'searchTask', { never: 50 }),
  line("The panel's longest task in scrolling them", waiting, 'scrollTask', { never: 50 }),
  line('Page CPU for the counts on the tabs, while that page is idle', waiting, 'idle', ofCore),
  line('Ghost 5: first rows of the view tree', ghost, 'treeRows', { against: 'peer' }),
  line('Page CPU for four transitions meanwhile', ghost, 'transitionCpu', { against: 'closed' }),
  line('The same beside Ember Inspector', ghost, 'transitionCpu', { against: 'peer', atMost: 1 }),
  line('First rows of its routes', ghost, 'routeRows', { against: 'peer' }),
  line('Unpacked size', files, 'unpacked', { unit: 'kB', against: 'peer', never: 900 }),
  line('Run in every page', files, 'everyPage', { unit: 'kB', against: 'peer', never: 6 }),
];

/** What the tables for other sizes and the old era show of each scenario. */
export const measures: Record<string, Record<string, string> | undefined> = {
  components: {
    updateCpu: 'Page CPU for 10 updates, ms',
    firstRows: 'First rows, ms',
    allRows: 'All rows, ms',
    treeTask: "The page's longest task, ms",
    domRows: 'Rows in the DOM',
  },
  records: {
    firstRows: 'First rows, ms',
    rowsTask: "The page's longest task, ms",
    heapAdded: 'Page heap added, MB',
    sort: 'Sort, ms',
    sortTask: 'Its longest task, ms',
    search: 'Search, from the last key, ms',
    searchTask: 'Its longest task, ms',
    domRows: 'Rows in the DOM',
  },
  routes: {
    firstRows: 'First rows, ms',
    treeTask: "The page's longest task, ms",
    domRows: 'Rows in the DOM',
  },
};
