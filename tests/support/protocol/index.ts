// The suites of the contract tests, which assert facts about an app over the protocol.
import { afterAll, beforeAll, test as base, describe } from 'vitest';
import { within } from '../../../cli/until.ts';
import type { RecorderName } from '../../../extension/protocol/recorder.ts';
import { type Build, builds } from '../../apps/index.ts';
import {
  acquireApp,
  type App,
  closeSharedApps,
  openApp,
  prepareBeforeAll,
  type Servers,
  withServers,
} from '../apps.ts';
import { clearObserved, type Errors, type Observed, trackErrors } from '../observed.ts';
import { browserName, waitTimeoutMs } from '../run-settings.ts';
import { selectBuilds } from '../select-builds.ts';
import type { Page } from '../surface.ts';
import { type Agent, createAgent } from './agent.ts';
import { closeSharedBrowser, type ProtocolBrowser, sharedBrowser } from './browser.ts';

export { expect } from 'vitest';
export type { Build } from '../../apps/index.ts';
export { type App, minorOf, openApp } from '../apps.ts';
export { browserName } from '../run-settings.ts';
export type { Page } from '../surface.ts';
export type { Agent, OpenFeed } from './agent.ts';
export { inspect, inspectInstance, type Inspector, inspectProperty } from './inspector.ts';

/**
 * Boots the app anew on a reset server. `url` may be relative to the app's, and `record` starts recorders first.
 * Without `record` the agent comes after Ember, as when the panel is opened later. `agent.reload` has it there first.
 */
export type Boot = (options?: { url?: string; record?: RecorderName[] }) => Promise<void>;

interface Fixtures {
  browser: ProtocolBrowser;
  page: Page;
  app: App;
  agent: Agent;
  boot: Boot;
  errors: Errors;
  pageConsole: Observed['console'];
  serve: Servers;
}

interface SuiteOptions {
  /** False means that each test opens a page itself, with `boot` or `agent.waitForNewApp`. */
  open?: boolean;
  /** Errors that the app raises with no inspector at all. */
  knownErrors?: RegExp[];
}

const withBrowser = base.extend<{ browserLifetime: void }>({
  browserLifetime: [
    async ({}, use) => {
      await use();
      await closeSharedBrowser();
      await closeSharedApps();
    },
    { scope: 'worker', auto: true },
  ],
});

/** Removes the note that the agent leaves for the next page, so that nothing carries over from an earlier test. */
const withoutHandover = `addEventListener('pagehide', () => {
  try {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith('emberscope:')) sessionStorage.removeItem(key);
  } catch {}
})`;

/** Leaving the page stops its timers and requests. A browser that cannot do so is replaced, so that one hang fails one test. */
async function leavePage() {
  const { page } = await sharedBrowser();
  await within(
    waitTimeoutMs,
    page
      .evaluate(withoutHandover)
      .catch(() => {})
      .then(() => page.goto('about:blank')),
    'The page hangs.',
  ).catch(closeSharedBrowser);
}

/** The tests of one suite share a server and one boot. The test after a failed one gets a new boot. */
function createTest(appName: string, { open = true, knownErrors = [] }: SuiteOptions) {
  let server: ReturnType<typeof acquireApp> | undefined;
  let agent: Agent | undefined;
  let isBooted = false;
  /** Whether the page was booted for the running test, which then need not boot it again. */
  let isUnused = false;

  prepareBeforeAll(appName);
  // Otherwise the last suite's app stays until this one boots, because a blank page in between costs a third of a boot.
  if (!open) beforeAll(leavePage);
  afterAll(async () => {
    const app = await server;
    if (!app || app.isShared) return;
    await leavePage();
    await app.close();
  });

  return withBrowser.extend<Fixtures & { booted: void }>({
    browser: async ({}, use) => use(await sharedBrowser()),
    page: ({ browser }, use) => use(browser.page),
    pageConsole: ({ browser }, use) => use(browser.observed.console),
    app: async ({}, use) => use(await (server ??= acquireApp(appName))),
    serve: ({}, use) => withServers(use),
    agent: ({ browser }, use) => use((agent ??= createAgent(browser))),

    boot: ({ page, app, agent }, use) =>
      use(async ({ url, record } = {}) => {
        const canReuse = isUnused && !url && !record;
        isUnused = false;
        if (canReuse) return;
        // A page that the test has added with `app.page` must outlive the boot.
        if (!url || url.startsWith('?')) app.reset();
        await page.evaluate(withoutHandover);
        const navigate = () => openApp(page, { ...app, url: url ? new URL(url, app.url).href : app.url });
        await agent.waitForNewApp(record ? () => agent.recordBoot(record, navigate) : navigate);
        isBooted = true;
      }),

    // It depends on `serve` so that it ends first, because a page whose server has gone raises errors of its own.
    errors: [
      async ({ browser, agent: { closeFeeds }, serve: _serve, task }, use) => {
        clearObserved(browser.observed);
        const { errors, check } = trackErrors(browser.observed, knownErrors);
        await use(errors);
        closeFeeds();
        // The answer to this comes after every error that the page has reported so far.
        const answers = await within(waitTimeoutMs, browser.page.evaluate('true'), 'The page hangs.').catch(
          () => false,
        );
        if (!check(task) && answers) return;
        [agent, isBooted] = [undefined, false];
        await leavePage();
      },
      { auto: true },
    ],

    booted: [
      async ({ boot, errors: _errors }, use) => {
        isUnused = false;
        if (open && !isBooted) {
          await boot();
          isUnused = true;
        }
        await use();
      },
      { auto: true },
    ],
  });
}

export type Test = ReturnType<typeof createTest>;

/** States a feature's facts once, and asserts them on every selected build for which `only` holds. */
export function contract(
  feature: string,
  define: (suite: { test: Test; build: Build }) => void,
  { only = () => true, ...options }: SuiteOptions & { only?: (build: Build) => boolean } = {},
) {
  for (const build of selectBuilds(builds, process.env.BUILDS).filter(only)) {
    const meta = { contract: { feature, build: build.name, browser: browserName } };
    describe(`${feature} on ${build.name}`, { meta }, () =>
      define({ test: createTest(build.name, options), build }),
    );
  }
}

/** Asserts facts about one named app or build, whatever BUILDS says. */
export function contractOn(
  name: string,
  define: (suite: { test: Test }) => void,
  options: SuiteOptions = {},
) {
  describe(name, () => define({ test: createTest(name, options) }));
}
