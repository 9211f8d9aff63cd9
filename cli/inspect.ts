import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { exitCodes } from './exit-codes.ts';
import { explainFileErrors } from './file-errors.ts';
import { showTab, waitUntilDrawn } from './panel-view.ts';
import { createReport } from './report/create.ts';
import { summaryText } from './report/text.ts';
import { checkScreenshotFile, type ScreenshotFile } from './screenshot-file.ts';
import { startSession, whileBrowserRuns, type Run, type Session } from './session.ts';
import { printable } from './terminal.ts';
import { hasDisplay, showWindow } from './window.ts';

async function takeScreenshot({ driver }: Session, tab: string | undefined): Promise<Uint8Array> {
  const panel = await driver.openPanel();
  if (tab) await showTab(panel, tab);
  await waitUntilDrawn(panel);
  return panel.screenshot();
}

function defaultScreenshotFile(): ScreenshotFile {
  explainFileErrors('make the folder "screenshots"', () => mkdirSync('screenshots', { recursive: true }));
  return checkScreenshotFile(join('screenshots', 'panel.png'));
}

/** Runs `emberscope [app]`, which shows the panel in a window or in a screenshot. It resolves to the exit code. */
export async function inspect(run: Run): Promise<number> {
  const { screenshot, tab } = run.args;
  if (!screenshot && hasDisplay())
    return showWindow(await startSession(run, { visible: true }), tab, run.lifetime);

  const namedFile = screenshot ? checkScreenshotFile(screenshot) : undefined;
  const session = await startSession(run, { visible: false });
  if (!namedFile) console.log('There is no display, so the browser runs headless.\n');
  const report = await whileBrowserRuns(session, createReport(session));
  console.log(summaryText(report, namedFile ? 'apps' : 'contents'));
  // When the screenshot replaces a window, it shows the routes that were just printed.
  const png = await whileBrowserRuns(session, takeScreenshot(session, namedFile ? tab : (tab ?? 'Routes')));
  const file = namedFile ?? defaultScreenshotFile();
  file.save(png);
  console.log(`\nScreenshot of the panel: ${printable(file.path)}`);
  return exitCodes.success;
}
