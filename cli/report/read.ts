import type { AppClient } from '../../extension/client/app-client.ts';
import { versionInScript } from '../../extension/protocol/info.ts';
import { limits } from '../../extension/protocol/limits.ts';
import { problemLimits } from '../../extension/protocol/problems.ts';
import type { RoutePart, RouteRow } from '../../extension/protocol/routes.ts';
import type { Driver } from '../browsers/driver.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { ReportedApp, ReportedPart, ReportedRoute } from './format.ts';

/** The page says how much there is, and could say so for ever. */
const mostWindows = 500;

const partOf = ({ spelling, state }: RoutePart): ReportedPart => ({ name: spelling, state });

function routeOf(row: RouteRow): ReportedRoute {
  return {
    name: row.name,
    url: row.url ?? null,
    depth: Math.min(row.depth ?? 0, 100),
    active: row.active ?? false,
    engine: row.engine?.name ?? null,
    route: partOf(row.route),
    controller: partOf(row.controller),
    template: partOf(row.template),
  };
}

async function readRoutes(app: AppClient, into: ReportedApp): Promise<void> {
  const filters = { toggled: [], openAll: true, search: '', currentOnly: false, hideSubstates: false };
  for (let windows = 0; windows < mostWindows; windows++) {
    const range = { start: into.routes.length, count: limits.rows };
    const { rows, total, caveat } = await readFeed(app, 'routes.tree', { ...filters, range });
    into.routes.push(...rows.map(routeOf));
    if (into.routes.length < total) continue;
    if (caveat) into.caveats.push(caveat);
    return;
  }
  throw new Error('There are too many.');
}

async function readModels(app: AppClient, into: ReportedApp): Promise<void> {
  const first = await readFeed(app, 'data.models', { store: undefined });
  const others = first.stores.filter((store) => store !== first.store);
  for (const { store, models } of [
    first,
    ...(await Promise.all(others.map((store) => readFeed(app, 'data.models', { store })))),
  ]) {
    into.models.push(...models.map(({ type, count }) => ({ name: type, count, store: store ?? null })));
  }
}

async function readProblems(app: AppClient, into: ReportedApp): Promise<void> {
  const { active } = await readFeed(app, 'recorder.status', { name: 'timeline' });
  if (!active)
    into.caveats.push('Its boot was not recorded, so its transitions and requests were not checked.');
  for (let windows = 0; windows < mostWindows; windows++) {
    const skip = windows * problemLimits.perCheck;
    const { problems, unlisted, failures } = await readFeed(app, 'problems.all', { memory: [], skip });
    for (const { key, severity, what, why, change } of problems) {
      into.problems.push({ check: key.split(' ')[0] ?? key, key, severity, what, why, change });
    }
    if (unlisted > 0) continue;
    const checks = [...new Set(into.problems.map(({ check }) => check))];
    into.problems.sort((a, b) => checks.indexOf(a.check) - checks.indexOf(b.check));
    into.failures.push(...failures);
    return;
  }
  throw new Error('There are too many.');
}

/** A Vite build tells its version only in its text. */
async function versionInScripts(driver: Driver): Promise<string | undefined> {
  for await (const script of driver.scripts()) {
    const version = versionInScript(script);
    if (version) return version;
  }
  return undefined;
}

/** All that the panel's Routes, Data and Problems tabs would list, window after window. */
export async function readApp(app: AppClient, driver: Driver): Promise<ReportedApp> {
  const { version, build, url } = await readFeed(app, 'app.status', {});
  const read: ReportedApp = {
    name: app.name,
    root: app.root,
    frame: app.frameUrl ?? null,
    ember: version ?? (await versionInScripts(driver)) ?? null,
    build: build ?? null,
    url: url ?? null,
    routes: [],
    models: [],
    problems: [],
    caveats: [],
    failures: [],
  };
  for (const [what, reader] of Object.entries({
    routes: readRoutes,
    models: readModels,
    problems: readProblems,
  })) {
    await reader(app, read).catch((error: Error) =>
      read.failures.push(`The ${what} could not be read: ${error.message}`),
    );
  }
  return read;
}
