import { crawl } from '../crawl/crawl.ts';
import { exitCodes } from '../exit-codes.ts';
import { startSession, whileBrowserRuns, type Run } from '../session.ts';
import { printableJson } from '../terminal.ts';
import { createReport } from './create.ts';
import type { Report } from './format.ts';
import { ignoreFindings } from './ignore-findings.ts';
import { reportText } from './text.ts';

async function reportFirstPage(run: Run): Promise<Report> {
  const session = await startSession(run, { visible: false });
  return whileBrowserRuns(session, createReport(session));
}

/** Runs `emberscope report`, and resolves to the exit code. */
export async function printReport(run: Run): Promise<number> {
  const found = run.args.crawl ? await crawl(run) : await reportFirstPage(run);
  const report = run.args.ignore ? ignoreFindings(found, run.args.ignore) : found;
  console.log(run.args.json ? printableJson(report) : reportText(report));
  if (!run.args.failOnProblems) return exitCodes.success;

  const problems = report.apps.flatMap((app) => app.problems);
  const count = problems.filter(({ severity }) => severity !== 'note').length;
  if (count > 0) {
    console.error(`Emberscope found ${count} ${count === 1 ? 'problem' : 'problems'}.`);
    return exitCodes.problems;
  }
  // A check that did not run must not pass.
  const [failure] = report.apps.flatMap((app) => app.failures);
  if (failure) throw new Error(failure);
  return exitCodes.success;
}
