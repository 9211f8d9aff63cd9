import { test as base, type TestContext } from 'vitest';
import { type App, closeSharedApps, openApp, type Servers, withServers } from './apps.ts';
import { type Errors, type Observed, trackErrors } from './observed.ts';
import { createPanel, saveScreenshot, type Panel } from './panel.ts';
import type { DevTools, Session, SessionOptions } from './session.ts';
import { cleanSession, closeSession } from './shared-session.ts';
import type { Page } from './surface.ts';

export interface Fixtures {
  page: Page;
  panel: Panel;
  app: App;
  devtools: DevTools & { console: Observed['console'] };
  errors: Errors;
  serve: Servers;
}

export interface SuiteOptions extends SessionOptions {
  /** False leaves the page blank, with the app's server running. */
  open?: boolean;
  /** Errors that the app raises with no inspector at all. */
  knownErrors?: RegExp[];
}

async function explainFailure(session: Session, task: TestContext['task']) {
  const attempt = (step: () => Promise<unknown>) => {
    const gaveUp = new Promise((done) => setTimeout(done, 3000, 'no answer').unref());
    return Promise.race([step().catch((error: Error) => error.message.split('\n')[0]), gaveUp]);
  };
  const [text, screenshot] = await Promise.all([
    attempt(async () => session.panel().evaluate('document.body.innerText.replace(/\\s*\\n\\s*/g, " | ")')),
    attempt(() => saveScreenshot(session, `failed ${task.suite?.name} ${task.name}`)),
  ]);
  const logged = session.observed.console.filter(({ type }) => type === 'error').slice(-5);
  const lines = [`Panel: ${String(text).slice(0, 3000)}`, `Screenshot: ${String(screenshot)}`];
  console.error([...lines, ...logged.map((line) => `Page console: ${line.text.slice(0, 500)}`)].join('\n'));
}

const withBrowser = base.extend<{ browserLifetime: void }>({
  browserLifetime: [
    async ({}, use) => {
      await use();
      await closeSession();
      await closeSharedApps();
    },
    { scope: 'worker', auto: true },
  ],
});

export function createTest(appName: string | undefined, options: SuiteOptions) {
  const { open = true, knownErrors = [], ...sessionOptions } = options;
  return withBrowser.extend<Fixtures & { session: Session }>({
    session: async ({}, use) => use(await cleanSession(sessionOptions)),

    serve: ({}, use) => withServers(use),

    // It depends on `session`, so that the last test's page has gone before its server is reset.
    app: async ({ serve, session: _session }, use) => {
      if (!appName) throw new Error('This suite has no app. Start one with serve.app(name).');
      await use(await serve.sharedApp(appName));
    },

    // It depends on `serve` so that it ends first, because a page whose server has gone raises errors of its own.
    errors: [
      async ({ session, serve: _serve, task }, use) => {
        const { errors, check } = trackErrors(session.observed, knownErrors);
        await use(errors);
        await session.collectErrors?.();
        if (check(task) && !task.fails) await explainFailure(session, task);
      },
      { auto: true },
    ],

    page: [
      appName && open
        ? async ({ session, app, errors: _errors }, use) => {
            await openApp(session.page, app);
            await use(session.page);
          }
        : ({ session }, use) => use(session.page),
      { auto: true },
    ],

    panel: ({ session }, use) => use(createPanel(session)),

    devtools: ({ session }, use) => use({ ...session.devtools, console: session.observed.console }),
  });
}
