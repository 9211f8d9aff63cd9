import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { Problem } from '../../extension/protocol/problems.ts';
import { maskUrlSecrets } from '../../extension/protocol/secrets.ts';
import { readActiveRoutes, readAllProblems } from '../page/lists.ts';
import { LivePage } from '../page/live-page.ts';
import type { Rest } from '../page/rest.ts';
import type { CrawledPage, ReportedApp } from '../report/format.ts';
import { readPlace, toReportedProblem } from '../report/read.ts';
import type { Session } from '../session.ts';
import { within } from '../until.ts';
import type { Frontier, Stop } from './frontier.ts';
import { crash, freeze, judge, type PageResult, readRouting } from './page-result.ts';

/** Nobody sees a new window in a crawl, and it could be on any origin. */
const disablePopups = 'window.open = () => null;';
/** How long the reading of a page may take once it has come to rest. */
const readTimeoutMs = 30_000;

export async function openForCrawl(session: Session): Promise<LivePage> {
  const page = await LivePage.open(session);
  await page.guardNavigation({ allowsForms: false, isWatching: false });
  await session.driver.addInitScript(disablePopups);
  return page;
}

export interface CrawlerOptions {
  page: LivePage;
  /** The app to crawl, as its first page was reported. The crawler adds its findings to it. */
  reported: ReportedApp;
  frontier: Frontier;
  pageTimeout: number;
  launch: () => Promise<Session>;
}

/** Visits routes through the app's own router, and loads the app again after one that breaks it. */
export class Crawler {
  readonly pages: CrawledPage[] = [];
  #page: LivePage;
  #needsReload = false;
  #memory: string[] = [];
  /** The routes that the previous page left active. There are none after a reload. */
  #activeBefore: string[] = [];
  /** The findings of the first page, which every reload brings back. */
  #firstKeys: Set<string> | undefined;

  constructor(private readonly options: CrawlerOptions) {
    this.#page = options.page;
  }

  /** Judges the page that the report has loaded, which is the first of the crawl. */
  async start(rest: Rest, url: string): Promise<void> {
    const app = this.#requireApp();
    const { path = '/', chain } = await readFeed(app, 'routes.testUrl', {
      url: this.options.reported.url ?? url,
    });
    const route = chain.at(-1)?.name ?? 'application';
    this.options.frontier.markVisited(route);
    const stop = { route, path, href: url };
    const since = { events: new Set<string>(), logPosition: 0 };
    this.#record(stop, await this.#read(stop, rest, since, this.#page.session.timeoutSeconds));
  }

  /** Rejects only if the app cannot be loaded again, which ends the crawl. */
  async visit(stop: Stop): Promise<CrawledPage> {
    const isFresh = this.#needsReload;
    if (isFresh) await this.#reload();
    let result = await this.#enter(stop);
    // A page with unsaved changes may refuse to be left, and would then hold up every later route.
    if (result.wasHeldBack && !isFresh) {
      await this.#reload();
      result = await this.#enter(stop);
    }
    return this.#record(stop, result);
  }

  async #enter(stop: Stop): Promise<PageResult> {
    const page = this.#page;
    const { pageTimeout } = this.options;
    const logPosition = page.session.driver.log.position();
    try {
      const app = this.#requireApp();
      const events = new Set((await readRouting(app)).map(({ key }) => key));
      const rest = await page.act(() => app.call('routes.visit', { url: stop.path }), pageTimeout);
      // A route may load a page of its own, whose events are then all new.
      const since = { events: rest.apps.includes(app) ? events : new Set<string>(), logPosition };
      return rest.state === 'frozen'
        ? freeze(stop.route)
        : await within(
            readTimeoutMs,
            this.#read(stop, rest, since, pageTimeout),
            'The page stopped answering.',
          );
    } catch (error) {
      return this.#explain(stop, error);
    }
  }

  #findApp(): AppClient | undefined {
    const { name, root } = this.options.reported;
    return this.#page.apps.find((app) => app.name === name && app.root === root);
  }

  #requireApp(): AppClient {
    const app = this.#findApp();
    if (!app) throw new Error(`The app ${this.options.reported.name} is not on the page.`);
    return app;
  }

  async #read(
    stop: Stop,
    rest: Rest,
    since: { events: Set<string>; logPosition: number },
    timeoutSeconds: number,
  ): Promise<PageResult> {
    const { frontier, reported } = this.options;
    const app = this.#requireApp();
    const events = (await readRouting(app)).filter(({ key }) => !since.events.has(key));
    const { problems, failures, memory } = await readAllProblems(app, this.#memory);
    this.#memory = memory;
    const active = await readActiveRoutes(app);
    for (const problem of problems)
      this.#addProblem(problem, this.#urlThatShows(problem, stop, active), await readPlace(app, problem));
    reported.failures.push(...failures.filter((failure) => !reported.failures.includes(failure)));
    const log = this.#page.session.driver.log.since(since.logPosition);
    const observation = {
      events,
      log,
      problems: problems.filter(({ key }) => !this.#firstKeys?.has(key)),
      isRouting: rest.state === 'routing',
      previousRoute: this.#activeBefore.at(-1),
    };
    const result = judge(stop.route, observation, timeoutSeconds);
    this.#firstKeys ??= new Set(problems.map(({ key }) => key));
    this.#activeBefore = active;
    await frontier.discover(this.#page, app);

    const landed = active.at(-1);
    if (result.outcome !== 'ok' || landed === undefined || landed === stop.route) return result;
    const { url = '' } = await readFeed(app, 'app.status', {});
    const wasRedirected = events.some(({ result: text }) => /^(redirected|replaced)/.test(text));
    const wasHeldBack = events.some(({ result: text }) => text.startsWith('aborted by the willTransition'));
    if (!wasRedirected)
      return { ...result, outcome: 'aborted', detail: `it stayed in ${landed}`, wasHeldBack };
    return { ...result, outcome: 'redirected', detail: `it led to ${landed} at ${maskUrlSecrets(url)}` };
  }

  /** Some findings appear only when their route is left, as a record that it leaves behind does. */
  #urlThatShows({ links }: Problem, stop: Stop, active: string[]): string {
    const routes = links.filter(({ to }) => to === 'route').map(({ label }) => label);
    const previous = this.pages.at(-1);
    const isAboutThis = routes.some(
      (route) => active.includes(route) || `${stop.route}.`.startsWith(`${route}.`),
    );
    const isAboutPrevious = routes.some((route) => this.#activeBefore.includes(route));
    return previous && isAboutPrevious && !isAboutThis ? previous.url : stop.href;
  }

  async #explain({ route }: Stop, error: unknown): Promise<PageResult> {
    const page = this.#page;
    if (!page.connection.isOpen() || !(await page.isResponsive())) return freeze(route);
    if (this.#findApp()) return crash(route, error instanceof Error ? error.message : String(error));
    const { origin, pathname } = await page.location();
    return {
      outcome: 'left',
      detail: `it led to ${origin + pathname}, where the app is not running`,
      needsReload: true,
    };
  }

  #addProblem(problem: Problem, url: string, where?: string): void {
    const { problems } = this.options.reported;
    const known = problems.find(({ key }) => key === problem.key);
    if (known) known.url ??= maskUrlSecrets(url);
    else problems.push({ ...toReportedProblem(problem), where, url: maskUrlSecrets(url) });
  }

  #record({ route, href }: Stop, { outcome, detail, problem, needsReload }: PageResult): CrawledPage {
    const page = { route, url: maskUrlSecrets(href), outcome, detail };
    this.pages.push(page);
    if (problem) this.#addProblem(problem, href);
    this.#needsReload = needsReload;
    return page;
  }

  /** A page that is stuck in a script cannot navigate, so it is replaced together with its browser. */
  async #reload(): Promise<void> {
    const isUsable = this.#page.connection.isOpen() && (await this.#page.isResponsive());
    // Whatever keeps this page from loading the app, a new browser gets one try, and its error is the one to report.
    const rest = isUsable ? await this.#page.load().catch(() => undefined) : undefined;
    if (!rest || rest.state === 'frozen') {
      await this.#page.session.close();
      this.#page = await openForCrawl(await this.options.launch());
      await this.#page.load();
    }
    this.#requireApp();
    this.#needsReload = false;
    this.#activeBefore = [];
  }
}
