import { beforeAll, describe } from 'vitest';
import { builds, prepareApp } from '../../apps/index.ts';
import { createTest, type SuiteOptions } from './fixtures.ts';
import { browserName, runsSuite } from './run-settings.ts';
import { selectBuilds } from './select-builds.ts';

export { expect } from 'vitest';
export { openApp, type App } from './fixtures.ts';
export type { Panel } from './panel.ts';
export { browserName } from './run-settings.ts';
export type { Locator, Page } from './surface.ts';

export type Build = (typeof builds)[number];
export type Test = ReturnType<typeof createTest>;

/** Left to `npm run test:matrix`, as is any suite on a slow build. */
type Slow = { slow?: boolean };

/** Such as `1.7.`: the minified 1.7.1 on npm calls itself 1.7.0. */
export const minorOf = (build: Build) => build.ember.replace(/\d+$/, '');

/** The first use of an app downloads or builds it. */
const buildTimeout = 20 * 60_000;

function prepare(name: string) {
  beforeAll(() => prepareApp(name), buildTimeout);
}

/** States a feature's behaviour once, and runs it on every selected build. The name is a column of the compatibility table. */
export function contract(
  feature: string,
  define: (suite: { test: Test; build: Build }) => void,
  options: SuiteOptions = {},
) {
  for (const build of selectBuilds(builds, process.env.BUILDS)) {
    const meta = { contract: { feature, build: build.name, browser: browserName } };
    describe(`${feature} on ${build.name}`, { meta }, () => {
      prepare(build.name);
      define({ test: createTest(build.name, options), build });
    });
  }
}

/** Tests of one named app or build, whatever BUILDS says. */
export function onApp(
  name: string,
  define: (suite: { test: Test }) => void,
  { slow, ...options }: SuiteOptions & Slow = {},
) {
  describe.runIf(runsSuite(slow ?? builds.some((build) => build.name === name && !build.quick)))(name, () => {
    prepare(name);
    define({ test: createTest(name, options) });
  });
}

export const onAppSlowly: typeof onApp = (name, define, options) =>
  onApp(name, define, { ...options, slow: true });

/** Tests that start on a blank page, and serve and open what they need. */
export function onBlankPage(
  title: string,
  define: (suite: { test: Test }) => void,
  { apps = [], slow, ...options }: SuiteOptions & Slow & { apps?: string[] } = {},
) {
  describe.runIf(runsSuite(slow))(title, () => {
    apps.forEach(prepare);
    define({ test: createTest(undefined, options) });
  });
}
