import type { AppClient } from '../../extension/client/app-client.ts';
import { findEmberVersion } from '../../extension/protocol/ember-version.ts';
import type { Problem } from '../../extension/protocol/problems.ts';
import type { RoutePart, RouteRow } from '../../extension/protocol/routes.ts';
import type { Driver } from '../browsers/driver.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import { placeInApp, sourceLocationsOf } from '../../extension/client/source-locations.ts';
import { checkOf } from '../../extension/text/problem.ts';
import { readAllProblems, readAllRoutes, readStores } from '../page/lists.ts';
import type { ReportedApp, ReportedPart, ReportedProblem, ReportedRoute } from './format.ts';
import { readWaiting } from './waiting.ts';

const toReportedPart = ({ spelling, state }: RoutePart): ReportedPart => ({ name: spelling, state });

function toReportedRoute(row: RouteRow): ReportedRoute {
  return {
    name: row.name,
    url: row.url ?? null,
    depth: Math.min(row.depth ?? 0, 100),
    active: row.active ?? false,
    engine: row.engine?.name ?? null,
    route: toReportedPart(row.route),
    controller: toReportedPart(row.controller),
    template: toReportedPart(row.template),
  };
}

async function readRoutes(app: AppClient, report: ReportedApp): Promise<void> {
  const { rows, caveat } = await readAllRoutes(app);
  report.routes = rows.map(toReportedRoute);
  if (caveat) report.caveats.push(caveat);
}

async function readModels(app: AppClient, report: ReportedApp): Promise<void> {
  for (const { store, models } of await readStores(app))
    report.models.push(...models.map(({ type, count }) => ({ name: type, count, store: store ?? null })));
}

export function toReportedProblem({ key, severity, what, why, change }: Problem): ReportedProblem {
  return { check: checkOf({ key }), key, severity, what, why, change };
}

/** This makes the page fetch the script and its source map. */
export async function readPlace(app: AppClient, { stack }: Problem): Promise<string | undefined> {
  return stack && placeInApp(await sourceLocationsOf(app, stack.frames), stack.isWrite)?.label;
}

async function readProblems(app: AppClient, report: ReportedApp): Promise<void> {
  const { problems, failures, checks, sawBoot } = await readAllProblems(app);
  for (const problem of problems)
    report.problems.push({ ...toReportedProblem(problem), where: await readPlace(app, problem) });
  report.checks = checks.map(({ name, title, unavailable }) => ({
    name,
    title,
    unavailable: unavailable ?? null,
  }));
  report.failures.push(...failures);
  if (!sawBoot)
    report.caveats.push(
      'Its boot was missed, so its first transition, requests and render were not checked.',
    );
}

/** Reads everything that the panel's Routes, Data, Problems and Waiting tabs would list. */
export async function readApp(app: AppClient, driver: Driver): Promise<ReportedApp> {
  const { version, build, url } = await readFeed(app, 'app.status', {});
  const report: ReportedApp = {
    name: app.name,
    root: app.root,
    frame: app.frameUrl ?? null,
    ember: version ?? findEmberVersion(await driver.scripts()) ?? null,
    build: build ?? null,
    url: url ?? null,
    routes: [],
    models: [],
    problems: [],
    checks: [],
    waiting: null,
    caveats: [],
    failures: [],
  };
  for (const [section, reader] of Object.entries({
    routes: readRoutes,
    models: readModels,
    problems: readProblems,
    'pending work': readWaiting,
  })) {
    await reader(app, report).catch((error: Error) =>
      report.failures.push(`The ${section} could not be read: ${error.message}`),
    );
  }
  return report;
}
