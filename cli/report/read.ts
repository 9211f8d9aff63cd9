import type { AppClient } from '../../extension/client/app-client.ts';
import { findEmberVersion } from '../../extension/protocol/ember-version.ts';
import { limits } from '../../extension/protocol/limits.ts';
import { problemLimits } from '../../extension/protocol/problems.ts';
import type { RoutePart, RouteRow } from '../../extension/protocol/routes.ts';
import type { Driver } from '../browsers/driver.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { ReportedApp, ReportedPart, ReportedRoute } from './format.ts';

/** A list is read one page of rows at a time. The app reports the total, so an untrusted one could make that endless. */
const maxPages = 500;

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
  const filters = { toggled: [], openAll: true, search: '', currentOnly: false, hideSubstates: false };
  for (let page = 0; page < maxPages; page++) {
    const range = { start: report.routes.length, count: limits.rows };
    const { rows, total, caveat } = await readFeed(app, 'routes.tree', { ...filters, range });
    report.routes.push(...rows.map(toReportedRoute));
    if (report.routes.length < total) continue;
    if (caveat) report.caveats.push(caveat);
    return;
  }
  throw new Error('There are too many.');
}

async function readModels(app: AppClient, report: ReportedApp): Promise<void> {
  const first = await readFeed(app, 'data.models', { store: undefined });
  const others = first.stores.filter((store) => store !== first.store);
  for (const { store, models } of [
    first,
    ...(await Promise.all(others.map((store) => readFeed(app, 'data.models', { store })))),
  ]) {
    report.models.push(...models.map(({ type, count }) => ({ name: type, count, store: store ?? null })));
  }
}

async function readProblems(app: AppClient, report: ReportedApp): Promise<void> {
  for (let page = 0; page < maxPages; page++) {
    const skip = page * problemLimits.perCheck;
    const { problems, unlisted, failures, checks, sawBoot } = await readFeed(app, 'problems.all', {
      memory: [],
      skip,
    });
    for (const { key, severity, what, why, change } of problems) {
      report.problems.push({ check: key.split(' ')[0] ?? key, key, severity, what, why, change });
    }
    if (unlisted > 0) continue;
    const names = checks.map(({ name }) => name);
    report.problems.sort((a, b) => names.indexOf(a.check) - names.indexOf(b.check));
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
    return;
  }
  throw new Error('There are too many.');
}

/** Reads everything that the panel's Routes, Data and Problems tabs would list. */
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
    caveats: [],
    failures: [],
  };
  for (const [section, reader] of Object.entries({
    routes: readRoutes,
    models: readModels,
    problems: readProblems,
  })) {
    await reader(app, report).catch((error: Error) =>
      report.failures.push(`The ${section} could not be read: ${error.message}`),
    );
  }
  return report;
}
