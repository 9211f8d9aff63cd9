import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { RouteRow } from '../../extension/protocol/routes.ts';
import { readAllRoutes } from '../page/lists.ts';
import type { LivePage } from '../page/live-page.ts';
import type { SkippedRoute } from '../report/format.ts';
import { type Candidate, isLikeLogout, matchesPattern } from './skip.ts';

/** A route to visit. */
export interface Stop {
  route: string;
  /** The URL as the router takes it, and as the browser does. */
  path: string;
  href: string;
}

/** A list has thousands of links to one route, so links that differ only in their numbers count as one. */
const linksExpression = `[...new Map([...document.querySelectorAll('a[href]:not([download], [data-method])')]
  .filter((link) => link.origin === location.origin)
  .reverse()
  .map((link) => [link.href.replace(/\\?.*/, '').replace(/\\d+/g, '0'), link.href])).values()].reverse().slice(0, 500)`;

const isDynamic = (pattern: string): boolean => /\/[:*]/.test(pattern);
const pathnameOf = (href: string): string => new URL(href).pathname.replace(/\/+$/, '');

/** Knows which routes are still to be visited, and why the others are not. */
export class Frontier {
  readonly queue: Stop[] = [];
  readonly #skipped: SkippedRoute[] = [];
  /** The routes that have been queued, visited or skipped. */
  readonly #decided = new Set<string>();
  readonly #testedLinks = new Set<string>();
  readonly #usedPatterns = new Set<string>();
  /** The routes that a URL can end in, each with its ancestors' names. */
  readonly #leaves = new Map<string, Candidate & { pattern: string }>();

  constructor(private readonly patterns: string[]) {}

  /** Call this after each page, because a lazy engine or bundle may have added routes. */
  async discover(page: LivePage, app: AppClient): Promise<void> {
    const { rows } = await readAllRoutes(app, { hideSubstates: true });
    for (const [name, { pattern }] of this.#addLeaves(rows)) {
      if (!isDynamic(pattern)) await this.#consider(page, app, pattern, name);
    }
    for (const link of (await page.session.driver.evaluateInFrames<string[]>(linksExpression)).flat()) {
      if ([...this.#leaves.keys()].every((name) => this.#decided.has(name))) return;
      if (!this.#testedLinks.has(link) && page.origins.has(URL.parse(link)?.origin ?? ''))
        await this.#consider(page, app, link);
      this.#testedLinks.add(link);
    }
  }

  /** Call this for the route that the crawl starts in. */
  markVisited(route: string): void {
    this.#decided.add(route);
  }

  unusedPatterns(): string[] {
    const isUsed = (pattern: string): boolean =>
      this.#usedPatterns.has(pattern) ||
      [...this.#leaves.values()].some((leaf) => matchesPattern(leaf, pattern));
    return this.patterns.filter((pattern) => !isUsed(pattern));
  }

  /** Lists every route that was not visited. Those still in the queue get `reason`. */
  unvisited(reason: SkippedRoute['reason']): SkippedRoute[] {
    const unlinked = [...this.#leaves].filter(([name]) => !this.#decided.has(name));
    return [
      ...this.#skipped,
      ...this.queue.map(({ route, path }) => ({ route, url: path, reason })),
      ...unlinked.map(([route, leaf]) => ({
        route,
        url: leaf.pattern,
        reason: this.#whySkipped(leaf) ?? 'no link',
      })),
    ];
  }

  #addLeaves(rows: RouteRow[]): [string, { pattern: string }][] {
    const names: string[] = [];
    for (const { name, url, depth = 0, expanded } of rows) {
      names.splice(depth, Infinity, name);
      if (url !== undefined && expanded === undefined && !this.#leaves.has(name))
        this.#leaves.set(name, { names: [...names], paths: [url], pattern: url });
    }
    return [...this.#leaves].filter(([name]) => !this.#decided.has(name));
  }

  #whySkipped(candidate: Candidate): SkippedRoute['reason'] | undefined {
    const matching = this.patterns.filter((pattern) => matchesPattern(candidate, pattern));
    for (const pattern of matching) this.#usedPatterns.add(pattern);
    if (matching.length > 0) return '--skip';
    return isLikeLogout(candidate) ? 'logout' : undefined;
  }

  /** Asks the router where a URL leads, because another route than the `expected` one may have taken it. */
  async #consider(page: LivePage, app: AppClient, url: string, expected?: string): Promise<void> {
    const { path, href, chain } = await readFeed(app, 'routes.testUrl', { url });
    const route = chain.at(-1)?.name;
    if (expected !== undefined && route !== expected && !this.#decided.has(expected)) {
      this.#decided.add(expected);
      this.#skipped.push({ route: expected, url, reason: 'unreachable' });
    }
    if (route === undefined || path === undefined || href === undefined || this.#decided.has(route)) return;
    const target = URL.parse(href);
    // In an app with hash URLs, a link to another path is a link to another page.
    if (!target || !page.origins.has(target.origin) || (!expected && pathnameOf(url) !== pathnameOf(href)))
      return;
    const paths = [path, target.pathname + target.hash, ...(this.#leaves.get(route)?.paths ?? [])];
    const reason = this.#whySkipped({ names: chain.map(({ name }) => name), paths });
    // One link may be skipped by its path, while another to the same route is not.
    if (reason && !expected) return;
    this.#decided.add(route);
    if (reason) this.#skipped.push({ route, url: path, reason });
    else this.queue.push({ route, path, href });
  }
}
