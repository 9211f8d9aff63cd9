import { isIgnored, parseIgnored } from '../ignore.ts';
import type { Report } from './format.ts';

/** Takes out the findings that --ignore names. A name that matches nothing is no error, since its finding may be fixed. */
export function ignoreFindings(report: Report, values: string[]): Report {
  const names = parseIgnored(values);
  const isUsed = (name: string): boolean =>
    report.apps.some(
      ({ checks, problems }) =>
        checks.some((check) => check.name === name) || problems.some(({ key }) => key === name),
    );
  return {
    ...report,
    caveats: [
      ...report.caveats,
      ...names
        .filter((name) => !isUsed(name))
        .map((name) => `--ignore "${name}" matches no check or finding.`),
    ],
    apps: report.apps.map((app) => ({
      ...app,
      problems: app.problems.filter((problem) => !isIgnored(problem, names)),
      ignored: app.problems.filter((problem) => isIgnored(problem, names)).map(({ key }) => key),
      failures: app.failures.filter(
        (failure) => !names.some((name) => failure.startsWith(`The check ${name} `)),
      ),
    })),
  };
}
