import { addonBuilds, addonsSite } from './addons/site.ts';
import { addonTestsSite } from './addons/tests-site.ts';
import { builds, describeBuild, enginesBuild } from './builds.ts';
import { demoSite } from './demo-site.ts';
import { largeSite } from './large/site.ts';
import { ghost5Site, ghost07Site } from './real/ghost.ts';
import { lintToTheFuture } from './real/lint-to-the-future.ts';
import { todomvc } from './real/todomvc.ts';
import { serve, type RunningApp, type Site } from './server.ts';
import { qunitSite, shelfSite } from './shelf-site.ts';
import { warpDriveSite } from './warp-drive-site.ts';

export { builds, type Build, type Era, type Mode, type Traits } from './builds.ts';
export type { Handler, Reply, Request, RunningApp } from './server.ts';
export type { Fixture } from './shelf/fixture.d.ts';

const addonTestBuilds = addonBuilds.filter(({ mode }) => mode === 'development');

const sites = new Map<string, () => Promise<Site>>([
  ...[...builds, enginesBuild].map((build) => [build.name, () => shelfSite(build)] as const),
  ['qunit', () => qunitSite(describeBuild('3.28', 'development'))],
  ['warp-drive', () => warpDriveSite('warp-drive', 'production')],
  ['warp-drive-dev', () => warpDriveSite('warp-drive-dev', 'development')],
  ...addonBuilds.map((build) => [build.name, () => addonsSite(build)] as const),
  ...addonTestBuilds.map((build) => [`${build.name}-tests`, () => addonTestsSite(build)] as const),
  ['large', () => largeSite('large', 'development')],
  ['large-prod', () => largeSite('large-prod', 'production')],
  ['todomvc', todomvc],
  ['ghost-0.7', ghost07Site],
  ['ghost-5', ghost5Site],
  ['lint-to-the-future', lintToTheFuture],
  ['demo', () => demoSite('development')],
  ['demo-prod', () => demoSite('production')],
]);

/** Every name that `startApp` takes. */
export const appNames = [...sites.keys()];

async function siteOf(name: string): Promise<Site> {
  const site = sites.get(name);
  if (!site) throw new Error(`No app is named "${name}". There are: ${appNames.join(', ')}.`);
  return site();
}

/** Fetches and builds an app, unless it is in the cache. */
export async function prepareApp(name: string): Promise<void> {
  await siteOf(name);
}

const namesWhere = (flag: 'quick' | 'slow'): string[] =>
  builds.filter((build) => build[flag]).map(({ name }) => name);

/** The apps that `npm test` needs. */
export const quickApps = [...namesWhere('quick'), 'todomvc'];

/** The other apps that the matrix needs. Those that take longest come first, so that the last ones end together. */
export const slowApps = [
  'demo',
  ...addonBuilds.map(({ name }) => name),
  ...namesWhere('slow').toReversed(),
  'demo-prod',
  '5.12',
  '3.28-prod',
  'large',
  'warp-drive',
  'engines',
  'qunit',
  ...addonTestBuilds.map(({ name }) => `${name}-tests`),
  'ghost-0.7',
  'ghost-5',
  'lint-to-the-future',
];

/** Three at a time keep two cores busy while one app waits for its downloads. */
const concurrency = 3;

/** Prepares several apps, in about the order given. If some fail, it prepares the rest and then rejects. */
export async function prepareApps(
  names: string[],
  onReady?: (name: string, durationMs: number) => void,
): Promise<void> {
  const queue = new Set(names).values();
  const failures: string[] = [];
  async function prepareFromQueue(): Promise<void> {
    for (const name of queue) {
      const start = Date.now();
      try {
        await prepareApp(name);
        onReady?.(name, Date.now() - start);
      } catch (error) {
        failures.push(`${name}: ${error instanceof Error ? error.message : String(error)}`);
      }
    }
  }
  await Promise.all(Array.from({ length: concurrency }, prepareFromQueue));
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

/** Prepares an app and serves it on a free loopback port. */
export async function startApp(name: string): Promise<RunningApp> {
  return serve(await siteOf(name), { useEtags: true });
}
