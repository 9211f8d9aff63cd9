import type { AppClient } from '../../extension/client/app-client.ts';
import type { Problems } from '../../extension/protocol/problems.ts';
import { normalizeForSearch } from '../../extension/protocol/search.ts';
import { mask } from '../../extension/protocol/secrets.ts';
import { nameText, quoted } from '../../extension/text/quote.ts';
import { errorsIn } from '../browsers/page-log.ts';
import { isIgnored, parseIgnored } from '../ignore.ts';
import { readAllProblems } from '../page/lists.ts';
import { LivePage } from '../page/live-page.ts';
import { loginHint, readPageState } from '../page/page-state.ts';
import { MissingAppError, unlessAppsChange } from '../page/rest.ts';
import { createLauncher, type Run, type Session, whileBrowserRuns } from '../session.ts';
import { hasDisplay } from '../window.ts';
import { shareScripts } from './file-names.ts';
import { IdTable } from './ids.ts';

/** A page that has loaded and has no app gets this long to start one. */
const lateAppTimeoutMs = 3_000;

const passwordsExpression = `[...document.querySelectorAll('input[type=password]')].slice(0, 20).map((field) => field.value)`;

export const frozenMessage =
  'The page does not answer, because it is stuck in a script or has crashed: call visit to load it again in a new browser.';

function appLabel({ name, root, frameUrl }: AppClient, index: number): string {
  return `${index + 1} ${nameText(name)} in ${nameText(frameUrl ?? root)}`;
}

/** What the tools share: the browser, which starts when it is first needed, and what earlier answers have said. */
export class Context {
  readonly ids = new IdTable();
  /** Sentences to put before the next answer. */
  readonly #notices: string[] = [];
  /** What has been typed into password fields. The app may keep it under any name. */
  readonly #passwords = new Set<string>();
  /** Some checks compare a page with the one before its reload. */
  readonly #problemMemory = new Map<string, string[]>();
  readonly #launch: () => Promise<Session>;
  #page: LivePage | undefined;
  #hasClosed = false;
  #hasLoaded = false;
  #lastApps: AppClient[] = [];
  #logPosition = 0;

  constructor(private readonly run: Run) {
    this.#launch = createLauncher(run, { visible: run.args.window ?? false, watchesRequests: true });
  }

  /** Returns the browser's tab, which may be blank or have no app. */
  async tab(): Promise<LivePage> {
    if (this.#page && (this.#hasClosed || !this.#page.connection.isOpen())) throw await this.#reportClosed();
    if (this.#page) return this.#page;
    if (this.run.args.window && !hasDisplay())
      throw new Error(
        'There is no display for --window: set DISPLAY for the server, or leave the option out.',
      );
    const session = await this.#launch();
    try {
      const page = await whileBrowserRuns(session, LivePage.open(session));
      await page.guardNavigation({ allowsForms: true, isWatching: this.run.args.window ?? false });
      this.#hasClosed = this.#hasLoaded = false;
      this.#logPosition = 0;
      void session.driver.closed.then(() => this.#page === page && (this.#hasClosed = true));
      return (this.#page = page);
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  /** Closes the browser. The next call for the tab starts another. */
  async closeBrowser(): Promise<void> {
    const page = this.#page;
    this.#page = undefined;
    this.#lastApps = [];
    await page?.session.close();
  }

  /** Returns the tab once its app has been opened. The page may have no app, as a login page has none. */
  async page(): Promise<LivePage> {
    const page = await this.tab();
    if (!(await page.isResponsive())) throw new Error(frozenMessage);
    const { protocol } = await page.location();
    // The tab is blank, or shows the browser's own page about a server that did not answer.
    if (!this.#hasLoaded || !protocol.startsWith('http')) await this.load(page);
    return page;
  }

  async load(page: LivePage, url?: URL): ReturnType<LivePage['load']> {
    this.#hasLoaded = true;
    const rest = await page.load(url);
    this.noteApps(rest.apps, { isExpected: true });
    const hint = loginHint(page.session, await readPageState(page.session));
    if (hint) this.#notices.push('The page seems to want a login.');
    return rest;
  }

  /** Returns the page's apps, and waits for them if the page is loading. */
  async apps(): Promise<[AppClient, ...AppClient[]]> {
    const page = await this.page();
    const isNew = page.apps.some((app) => !this.#lastApps.includes(app));
    if (page.apps.length === 0 || isNew) await this.#waitForApps(page);
    const [first, ...others] = page.apps;
    if (!first) throw new Error('The page is reloading: try again.');
    this.noteApps(page.apps, { isExpected: false });
    for (const app of page.apps) await shareScripts(app, page.session.driver);
    return [first, ...others];
  }

  /** Returns the app that the `app` argument names, or else the first. */
  async app(choice: string | undefined): Promise<AppClient> {
    const apps = await this.apps();
    const list = apps.slice(0, 10).map(appLabel).join('; ');
    if (choice === undefined) {
      if (apps.length > 1)
        this.#notices.push(`This is the first of the page's apps. The argument app chooses: ${list}.`);
      return apps[0];
    }
    const app =
      apps[Number(choice) - 1] ??
      apps.find(({ name }) => normalizeForSearch(name) === normalizeForSearch(choice));
    if (!app) throw new Error(`The page has no app ${quoted(choice, 60)}: choose from ${list}.`);
    return app;
  }

  /** Call this with the apps that an answer is about, so that it tells of a reload that nobody asked for. */
  noteApps(apps: AppClient[], { isExpected }: { isExpected: boolean }): void {
    if (!isExpected && this.#lastApps.some((app) => !apps.includes(app)))
      this.#notices.push('The page was reloaded or its app replaced, so earlier ids have expired.');
    this.#lastApps = apps;
    this.#logPosition = this.#page?.session.driver.log.position() ?? 0;
    this.ids.retain(apps);
  }

  async explainNoApp(page: LivePage): Promise<string> {
    const thrown =
      errorsIn(page.session.driver.log.since(this.#logPosition)).at(-1) ??
      page.connection.awaitedApp.value?.error;
    const { origin, pathname } = await page.location();
    const reason = thrown ? `, and the page threw ${quoted(thrown, 300)}` : '';
    const advice = loginHint(page.session, await readPageState(page.session))
      ? 'it seems to be a login page, so log in, or start the server with --window or with a --profile that is logged in'
      : 'call visit to load the app again';
    return `No Ember app is running at ${nameText(origin + pathname)}${reason}: ${advice}.`;
  }

  /** Reads an app's findings, less those that --ignore names. */
  async problems(app: AppClient): Promise<Problems> {
    const answer = await readAllProblems(app, this.#problemMemory.get(app.name));
    this.#problemMemory.set(app.name, answer.memory);
    const ignored = parseIgnored(this.run.args.ignore);
    return { ...answer, problems: answer.problems.filter((problem) => !isIgnored(problem, ignored)) };
  }

  rememberPassword(password: string): void {
    if (password.length >= 4) this.#passwords.add(password);
  }

  /** Runs a tool, and finishes its answer. */
  async answer(
    work: (context: Context) => Promise<string>,
    { onlyLooks }: { onlyLooks: boolean },
  ): Promise<string> {
    this.#notices.length = 0;
    const { session, connection } = await this.tab();
    // A tool may replace a frozen browser, and that one's end is no failure.
    const closed = session.driver.closed.then(() =>
      this.#page?.session === session ? Promise.reject(new Error('Closed.')) : new Promise<never>(() => {}),
    );
    let text: string;
    try {
      // An agent often looks just as its edit reloads the page. The old page will never answer, so the new one is asked.
      const first = onlyLooks
        ? unlessAppsChange(connection.apps, work(this), { onlyIfOneGoes: true })
        : work(this);
      text = await Promise.race([first.then((answer) => answer ?? work(this)), closed]);
    } catch (error) {
      throw await this.#explain(error);
    }
    // A frozen page has no more to tell.
    const typed = await this.#page?.evaluate<string[]>(passwordsExpression).catch(() => []);
    for (const password of typed ?? []) this.rememberPassword(password);
    for (const password of this.#passwords) text = text.replaceAll(JSON.stringify(password), mask);
    return [...new Set(this.#notices), text].join('\n');
  }

  /** When the browser or the page has gone, that is the cause, whatever error the tool ran into. */
  async #explain(error: unknown): Promise<unknown> {
    const page = this.#page;
    if (!page) return error;
    if (this.#hasClosed || !page.connection.isOpen()) return this.#reportClosed();
    const isLost =
      error instanceof Error &&
      /stopped answering|not answer\.|connection to the page|not connected/.test(error.message);
    if (!isLost) return error;
    return this.#lastApps.some((app) => !page.apps.includes(app))
      ? new Error('The page was reloaded during this call: try again.')
      : new Error(frozenMessage);
  }

  async #reportClosed(): Promise<Error> {
    await this.closeBrowser();
    return new Error('The browser was closed, so the next call opens the app again in a new one.');
  }

  async #waitForApps(page: LivePage): Promise<void> {
    const { session } = page;
    const isLoading = await page.evaluate<boolean>(
      `document.readyState !== 'complete' || performance.now() < ${lateAppTimeoutMs}`,
    );
    const waitMs = isLoading || page.apps.length > 0 ? session.timeoutSeconds * 1_000 : lateAppTimeoutMs;
    try {
      await page.waitForApps({ deadline: Date.now() + waitMs });
    } catch (cause) {
      throw cause instanceof MissingAppError ? new Error(await this.explainNoApp(page), { cause }) : cause;
    }
  }
}
