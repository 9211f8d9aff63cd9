// The suites of the end-to-end tests, which drive the real panel in real DevTools.
import { describe } from 'vitest';
import { prepareBeforeAll } from './apps.ts';
import { createTest, type SuiteOptions } from './fixtures.ts';

export { expect } from 'vitest';
export type { Build } from '../apps/index.ts';
export { type App, minorOf, openApp } from './apps.ts';
export type { Panel } from './panel.ts';
export { browserName } from './run-settings.ts';
export type { Locator, Page } from './surface.ts';

export type Test = ReturnType<typeof createTest>;

/** The build on which the panel's views are tested, unless a test needs a development build. */
export const modernBuild = 'vite-7.4-prod';

/** Each test starts with this app rendered and a panel that remembers nothing. */
export function onApp(name: string, define: (suite: { test: Test }) => void, options: SuiteOptions = {}) {
  describe(name, () => {
    prepareBeforeAll(name);
    define({ test: createTest(name, options) });
  });
}

/** Each test starts on a blank page, and serves and opens what it needs. `apps` are built first. */
export function onBlankPage(
  title: string,
  define: (suite: { test: Test }) => void,
  { apps = [], ...options }: SuiteOptions & { apps?: string[] } = {},
) {
  describe(title, () => {
    apps.forEach(prepareBeforeAll);
    define({ test: createTest(undefined, options) });
  });
}
