// What each form of the command does. Both resolve to the exit code.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageVersion } from './bundled.ts';
import type { Request } from './arguments.ts';
import { exitCodes } from './exit-codes.ts';
import { attempt } from './file-faults.ts';
import type { Lifetime } from './lifetime.ts';
import { showTab, whenDrawn } from './panel-view.ts';
import { reportVersion, type Report } from './report/format.ts';
import { loadApps } from './report/load.ts';
import { readApp } from './report/read.ts';
import { reportText, summaryText } from './report/text.ts';
import { screenshotFile } from './screenshot-file.ts';
import { shown } from './address.ts';
import { startSession, type Session, type Supplies } from './session.ts';
import { printable, printableJson } from './terminal.ts';
import { hasDisplay, showWindow } from './window.ts';

function whileOpen<T>({ driver }: Session, work: Promise<T>): Promise<T> {
  const gone = driver.closed.then(() =>
    Promise.reject(new Error('The browser quit before the work was done.')),
  );
  return Promise.race([work, gone]);
}

async function makeReport(session: Session): Promise<Report> {
  const { apps, caveats, disconnect } = await loadApps(session);
  const read = [];
  for (const app of apps) read.push(await readApp(app, session.driver));
  await disconnect();
  return {
    version: reportVersion,
    emberscope: packageVersion(),
    url: shown(session.url),
    caveats,
    apps: read,
  };
}

async function photograph({ driver }: Session, tab: string | undefined): Promise<Uint8Array> {
  const panel = await driver.openPanel();
  if (tab) await showTab(panel, tab);
  await whenDrawn(panel);
  return panel.screenshot();
}

export async function inspect(request: Request, lifetime: Lifetime, supplies?: Supplies): Promise<number> {
  const { screenshot, tab } = request;
  if (!screenshot && hasDisplay())
    return showWindow(await startSession(request, true, lifetime, supplies), tab, lifetime);

  const asked = screenshot ? screenshotFile(screenshot) : undefined;
  const session = await startSession(request, false, lifetime, supplies);
  if (!asked) console.log('There is no display, so the browser runs headless.\n');
  const found = await whileOpen(session, makeReport(session));
  console.log(summaryText(found, asked ? 'apps' : 'contents'));
  // With no window to look at, the picture should match the routes that were just printed.
  const png = await whileOpen(session, photograph(session, asked ? tab : (tab ?? 'Routes')));
  if (!asked) attempt('make the folder "screenshots"', () => mkdirSync('screenshots', { recursive: true }));
  const file = asked ?? screenshotFile(join('screenshots', 'panel.png'));
  file.save(png);
  console.log(`\nScreenshot of the panel: ${printable(file.path)}`);
  return exitCodes.success;
}

export async function report(request: Request, lifetime: Lifetime, supplies?: Supplies): Promise<number> {
  const session = await startSession(request, false, lifetime, supplies);
  const found = await whileOpen(session, makeReport(session));
  console.log(request.json ? printableJson(found) : reportText(found));
  if (!request.failOnProblems) return exitCodes.success;

  const count = found.apps
    .flatMap((app) => app.problems)
    .filter(({ severity }) => severity !== 'note').length;
  if (count > 0) {
    console.error(`Emberscope found ${count} ${count === 1 ? 'problem' : 'problems'}.`);
    return exitCodes.problems;
  }
  // A check that did not run must not pass.
  const [failure] = found.apps.flatMap((app) => app.failures);
  if (failure) throw new Error(failure);
  return exitCodes.success;
}
