import { packageVersion } from '../bundled.ts';
import { LivePage } from '../page/live-page.ts';
import { loginHint, readPageState } from '../page/page-state.ts';
import type { Rest } from '../page/rest.ts';
import type { Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { reportVersion, type Report } from './format.ts';
import { readApp } from './read.ts';

function caveatsOf({ timeoutSeconds }: Session, { state }: Rest): string[] {
  if (state === 'resting') return [];
  return state === 'fetching'
    ? ['The app was still loading data when it was read.']
    : [`A route was still loading after ${timeoutSeconds} s.`];
}

/** Reads the apps of the page that has been loaded. */
export async function readReport(session: Session, rest: Rest): Promise<Report> {
  const apps = [];
  for (const app of rest.apps) apps.push(await readApp(app, session.driver));
  // The login may be one of the app's own routes, and the report then misses what lies behind it.
  const hint = loginHint(session, await readPageState(session));
  return {
    version: reportVersion,
    emberscope: packageVersion(),
    url: printableUrl(session.url),
    caveats: [...caveatsOf(session, rest), ...(hint ? [hint] : [])],
    apps,
  };
}

export async function createReport(session: Session): Promise<Report> {
  const page = await LivePage.open(session);
  const report = await readReport(session, await page.load());
  await page.connection.disconnect();
  return report;
}
