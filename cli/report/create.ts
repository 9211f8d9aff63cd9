import { packageVersion } from '../bundled.ts';
import type { Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { reportVersion, type Report } from './format.ts';
import { loadApps } from './load.ts';
import { loginHint, readPageState } from './page-state.ts';
import { readApp } from './read.ts';

export async function createReport(session: Session): Promise<Report> {
  const { apps, caveats, disconnect } = await loadApps(session);
  const reportedApps = [];
  for (const app of apps) reportedApps.push(await readApp(app, session.driver));
  // The login may be one of the app's own routes, and the report then misses what lies behind it.
  const hint = loginHint(session, await readPageState(session));
  await disconnect();
  return {
    version: reportVersion,
    emberscope: packageVersion(),
    url: printableUrl(session.url),
    caveats: hint ? [...caveats, hint] : caveats,
    apps: reportedApps,
  };
}
