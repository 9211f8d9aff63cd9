import { plural } from '../../extension/text/plural.ts';
import { crawlDefaults } from '../arguments.ts';
import { readReport } from '../report/create.ts';
import type { Report, ReportedApp, SkippedRoute } from '../report/format.ts';
import { createLauncher, type Run, whileBrowserRuns } from '../session.ts';
import { printable } from '../terminal.ts';
import { Crawler, openForCrawl } from './crawler.ts';
import { Frontier } from './frontier.ts';
import { crawlChecks } from './page-result.ts';
import { parseSkipped } from './skip.ts';

/** Progress goes to standard error, because standard output carries the report. */
const showProgress = (line: string): void => console.error(printable(line));

/** An app that is embedded in another page has few routes, or none. */
function mainApp(apps: ReportedApp[]): ReportedApp | undefined {
  return apps.toSorted((a, b) => b.routes.length - a.routes.length)[0];
}

/** Makes the report of the first page, and adds what a visit to each other route finds. */
export async function crawl(run: Run): Promise<Report> {
  const { maxPages, maxTime, pageTimeout } = { ...crawlDefaults, ...run.args };
  const launch = createLauncher(run, { visible: false });
  const session = await launch();
  const page = await whileBrowserRuns(session, openForCrawl(session));
  const rest = await whileBrowserRuns(session, page.load());
  const report = await whileBrowserRuns(session, readReport(session, rest));
  const reported = mainApp(report.apps);
  if (!reported) return report;
  if (report.apps.length > 1) report.caveats.push(`Only the app ${reported.name} was crawled.`);
  reported.checks.push(...crawlChecks);

  const deadline = Date.now() + maxTime * 1_000;
  const frontier = new Frontier(parseSkipped(run.args.skip));
  const crawler = new Crawler({ page, reported, frontier, pageTimeout, launch });
  await whileBrowserRuns(session, crawler.start(rest, report.url));
  const { pages } = crawler;
  const { queue } = frontier;
  // A misspelt name would let the crawl into a route that it was meant to avoid, so the warning comes first.
  for (const pattern of frontier.unusedPatterns()) showProgress(`--skip ${pattern} matches no route so far.`);
  showProgress(`[1/${1 + queue.length}] ${reported.url ?? report.url}`);

  let reason: SkippedRoute['reason'] = 'limit';
  for (let stop; pages.length < maxPages && Date.now() < deadline && (stop = queue.shift());) {
    showProgress(`[${pages.length + 1}/${pages.length + 1 + queue.length}] ${stop.path}`);
    try {
      const { outcome, detail } = await crawler.visit(stop);
      if (outcome !== 'ok') showProgress(`  ${outcome}: ${detail}`);
    } catch (error) {
      queue.unshift(stop);
      reason = 'failure';
      const message = error instanceof Error ? error.message : String(error);
      reported.failures.push(`The crawl ended early, because the app did not load again: ${message}`);
      break;
    }
  }

  if (queue.length > 0 && reason === 'limit') {
    const limit = pages.length >= maxPages ? `--max-pages ${maxPages}` : `--max-time ${maxTime}`;
    report.caveats.push(`The crawl stopped at ${limit}, with ${plural(queue.length, 'route')} left.`);
  }
  for (const pattern of frontier.unusedPatterns()) report.caveats.push(`--skip ${pattern} matches no route.`);
  for (const app of report.apps) for (const problem of app.problems) problem.url ??= report.url;
  return {
    ...report,
    crawl: { app: report.apps.indexOf(reported), pages, skipped: frontier.unvisited(reason) },
  };
}
