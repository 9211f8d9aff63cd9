import { packageVersion } from '../bundled.ts';
import type { Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { reportVersion, type Report } from './format.ts';
import { loadApps } from './load.ts';
import { readApp } from './read.ts';

export async function createReport(session: Session): Promise<Report> {
  const { apps, caveats, disconnect } = await loadApps(session);
  const reportedApps = [];
  for (const app of apps) reportedApps.push(await readApp(app, session.driver));
  await disconnect();
  return {
    version: reportVersion,
    emberscope: packageVersion(),
    url: printableUrl(session.url),
    caveats,
    apps: reportedApps,
  };
}
