import { beforeAll } from 'vitest';
import { until } from '../../cli/until.ts';
import { type Build, builds, prepareApp, type RunningApp, startApp } from '../apps/index.ts';
import { type Pages, servePages } from './serve-pages.ts';
import type { Page } from './surface.ts';

export type App = RunningApp;

/** Servers that last until the test ends. */
export interface Servers {
  app(name: string): Promise<App>;
  /** The server that other tests of this app use too. */
  sharedApp(name: string): Promise<App>;
  pages(pages: Pages): ReturnType<typeof servePages>;
}

export async function withServers(use: (servers: Servers) => Promise<void>) {
  const servers: { close(): Promise<void> }[] = [];
  const keep = async <T extends (typeof servers)[number]>(starting: Promise<T>) => {
    servers.push(await starting);
    return starting;
  };
  await use({
    app: (name) => keep(startApp(name)),
    sharedApp: (name) => keep(acquireApp(name)),
    pages: (pages) => keep(servePages(pages)),
  });
  await Promise.all(servers.map((server) => server.close()));
}

// Test files share their worker's modules, so these servers serve all of them.
const shelfServers = new Map<string, Promise<App>>();

/**
 * Returns an app's server in its first state. A build of the shelf keeps its port for the whole run, so that the browser
 * reuses its compiled scripts, which halves the cost of a boot. Other apps use storage, so they get a new origin.
 */
export async function acquireApp(name: string): Promise<App & { isShared: boolean }> {
  if (!builds.some((build) => build.name === name)) return { ...(await startApp(name)), isShared: false };
  if (!shelfServers.has(name)) shelfServers.set(name, startApp(name));
  const app = await shelfServers.get(name)!;
  app.reset();
  return { ...app, isShared: true, close: async () => {} };
}

export async function closeSharedApps() {
  const servers = [...shelfServers.values()];
  shelfServers.clear();
  for (const server of await Promise.allSettled(servers))
    if (server.status === 'fulfilled') await server.value.close();
}

/** The first use of an app downloads or builds it. */
export function prepareBeforeAll(name: string) {
  beforeAll(() => prepareApp(name), 20 * 60_000);
}

/** Returns a prefix such as `1.7.`, because the minified 1.7.1 on npm calls itself 1.7.0. */
export const minorOf = (build: Build) => build.ember.replace(/\d+$/, '');

/** Opens an app and waits until it has rendered. */
export async function openApp(page: Page, app: App) {
  await page.goto(app.url);
  // A locator would back off to one look every 500 ms, and first load its engine into the page.
  const hasRendered = `document.querySelector(${JSON.stringify(app.ready)}) !== null`;
  await until(`${app.ready} to render`, () => page.evaluate(hasRendered), 30_000);
}
