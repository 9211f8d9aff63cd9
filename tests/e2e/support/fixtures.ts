import { test as base, type TestContext } from 'vitest';
import { until } from '../../../extension/launcher/until.ts';
import { startApp } from '../../apps/index.ts';
import { createPanel, saveScreenshot, type Panel } from './panel.ts';
import { servePages, type Pages } from './serve-pages.ts';
import type { DevTools, Observed, Session, SessionOptions } from './session.ts';
import { cleanSession, closeSession } from './shared-session.ts';
import type { Page } from './surface.ts';

export type App = Awaited<ReturnType<typeof startApp>>;

/** Servers that last until the test ends. */
export interface Servers {
  app(name: string): Promise<App>;
  pages(pages: Pages): ReturnType<typeof servePages>;
}

export interface Errors {
  /** Uncaught errors and unhandled rejections so far, with their stacks. */
  page: string[];
  panel: string[];
  /** Lets matching errors pass, without requiring them. */
  allow(...patterns: (RegExp | string)[]): void;
}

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

/** Opens an app and waits until it has rendered. */
export async function openApp(page: Page, app: App) {
  await page.goto(app.url);
  // A locator would back off to one look every 500 ms, and first load its engine into the page.
  const hasRendered = `document.querySelector(${JSON.stringify(app.ready)}) !== null`;
  await until(`${app.ready} to render`, () => page.evaluate(hasRendered), 30_000);
}

const withBrowser = base.extend<{ browserLifetime: void }>({
  browserLifetime: [
    async ({}, use) => {
      await use();
      await closeSession();
    },
    { scope: 'worker', auto: true },
  ],
});

export function createTest(appName: string | undefined, options: SuiteOptions) {
  const { open = true, knownErrors = [], ...sessionOptions } = options;
  return withBrowser.extend<Fixtures & { session: Session }>({
    session: async ({}, use) => use(await cleanSession(sessionOptions)),

    serve: async ({}, use) => {
      const servers: { close(): Promise<void> }[] = [];
      const keep = async <T extends (typeof servers)[number]>(starting: Promise<T>) => {
        servers.push(await starting);
        return starting;
      };
      await use({ app: (name) => keep(startApp(name)), pages: (pages) => keep(servePages(pages)) });
      await Promise.all(servers.map((server) => server.close()));
    },

    // A new server has a new port, so the app also starts with empty storage.
    app: async ({ serve }, use) => {
      if (!appName) throw new Error('This suite has no app. Start one with serve.app(name).');
      await use(await serve.app(appName));
    },

    // It names `serve` so that it ends first: a page whose server has gone raises errors of its own.
    errors: [
      async ({ session, serve: _serve, task }, use) => {
        const { pageErrors: page, panelErrors: panel } = session.observed;
        const allowed: (RegExp | string)[] = [...knownErrors];
        await use({ page, panel, allow: (...patterns) => allowed.push(...patterns) });
        await session.collectErrors?.();
        const isAllowed = (error: string) =>
          allowed.some((known) => (typeof known === 'string' ? error.includes(known) : known.test(error)));
        const unexpected = [
          ...page.filter((error) => !isAllowed(error)).map((error) => `In the page: ${error}`),
          ...panel.filter((error) => !isAllowed(error)).map((error) => `In the panel: ${error}`),
        ];
        const failed = unexpected.length > 0 || task.result?.state === 'fail';
        if (failed && !task.fails) await explainFailure(session, task);
        // Soft, because a throw here would skip the other fixtures' clean-up.
        task.context.expect.soft(unexpected.slice(0, 5), 'uncaught errors').toEqual([]);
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
