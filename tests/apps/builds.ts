export type Mode = 'development' | 'production';

/** An era groups the builds that render and load in the same way. */
export type Era = 'metamorph' | 'classic-views' | 'glimmer-2' | 'render-tree' | 'vite';

/** What the shelf app has on a build. The README says what each one adds. */
export interface Traits {
  globals: boolean;
  modules: boolean;
  lazyModules: boolean;
  pods: boolean;
  emberGlobal: boolean;
  substates: boolean;
  promiseLabels: boolean;
  queryParams: boolean;
  services: boolean;
  classicViews: boolean;
  glimmerComponents: boolean;
  templateOnly: boolean;
  tracked: boolean;
  gjs: boolean;
  store: boolean;
  earlyStore: boolean;
  jsonApi: boolean;
  lazyRecords: boolean;
  lazyStore: boolean;
  engines: boolean;
}

export interface Build {
  name: string;
  /** The name without `-no-data` and `-prod`. Builds of one stack use the same packages. */
  stack: string;
  ember: string;
  data: string | undefined;
  era: Era;
  mode: Mode;
  /** Whether `npm test` runs on this build. */
  quick: boolean;
  /** Whether the matrix runs on it. The slow and quick builds cover every stack once, and each era in both modes. */
  slow: boolean;
  traits: Traits;
}

const stacks: [stack: string, ember: string, data: string, era: Era][] = [
  ['1.0', '1.0.0', '0.13', 'metamorph'],
  ['1.6', '1.6.1', '1.0.0-beta.7', 'metamorph'],
  ['1.7', '1.7.1', '1.0.0-beta.7', 'metamorph'],
  ['1.10', '1.10.0', '1.0.0-beta.14.1', 'classic-views'],
  ['1.12', '1.12.0', '1.0.0-beta.18', 'classic-views'],
  ['1.13', '1.13.13', '1.0.0-beta.18', 'classic-views'],
  ['2.6', '2.6.2', '2.3.0', 'classic-views'],
  ['2.18', '2.18.2', '2.18.5', 'glimmer-2'],
  ['3.12', '3.12.4', '3.12.6', 'glimmer-2'],
  ['3.28', '3.28.12', '3.28.13', 'render-tree'],
  ['4.12', '4.12.4', '4.12.8', 'render-tree'],
  ['5.12', '5.12.0', '5.3.13', 'render-tree'],
  ['6.12', '6.12.0', '5.8.2', 'render-tree'],
  ['vite-6.4', '6.4.0', '5.5.0', 'vite'],
  ['vite-7.4', '7.4.0', '5.8.2', 'vite'],
];

const quick = new Set(['3.28', 'vite-7.4-prod']);

const slow = new Set([
  '1.0',
  '1.6',
  '1.7-prod',
  '1.10',
  '1.12',
  '1.13',
  '1.13-no-data',
  '2.6-prod',
  '2.18',
  '3.12-prod',
  '4.12',
  '5.12-prod',
  '6.12',
  'vite-6.4-prod',
  'vite-7.4',
]);

function traitsOf(ember: string, era: Era, store: boolean): Traits {
  const from = (version: string): boolean => ember.localeCompare(version, 'en', { numeric: true }) >= 0;
  return {
    globals: !from('2'),
    modules: from('2'),
    lazyModules: from('2') && era !== 'vite',
    pods: from('2'),
    emberGlobal: !from('4'),
    substates: from('1.2'),
    promiseLabels: from('1.3'),
    queryParams: from('1.7'),
    services: from('1.10'),
    classicViews: !from('2'),
    glimmerComponents: from('3.16'),
    templateOnly: from('3.16'),
    tracked: from('3.16'),
    gjs: era === 'vite',
    store,
    earlyStore: store && !from('1.1'),
    jsonApi: store && from('2'),
    lazyRecords: store && from('2.18'),
    lazyStore: store && from('4'),
    engines: false,
  };
}

export function describeBuild(stack: string, mode: Mode, store = true): Build {
  const row = stacks.find(([name]) => name === stack);
  if (!row) throw new Error(`No stack is named "${stack}".`);
  const [, ember, data, era] = row;
  const name = `${stack}${store ? '' : '-no-data'}${mode === 'production' ? '-prod' : ''}`;
  const traits = traitsOf(ember, era, store);
  return {
    name,
    stack,
    ember,
    data: store ? data : undefined,
    era,
    mode,
    quick: quick.has(name),
    slow: slow.has(name),
    traits,
  };
}

/** Every build of the shelf app. npm has no production build of Ember 1.0 or 1.6. */
export const builds: Build[] = [
  ...stacks.flatMap(([stack]) => [describeBuild(stack, 'development'), describeBuild(stack, 'production')]),
  describeBuild('1.13', 'development', false),
  describeBuild('vite-7.4', 'production', false),
].filter(({ name }) => !['1.0-prod', '1.6-prod'].includes(name));

const withoutData = describeBuild('3.28', 'development', false);

/** The shelf with two ember-engines mounted. It has more routes than the others, so it is not in `builds`. */
export const enginesBuild: Build = {
  ...withoutData,
  name: 'engines',
  traits: { ...withoutData.traits, engines: true },
};
