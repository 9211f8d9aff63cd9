import { installWithApt } from './apt.ts';
import { findCommand } from '../cli/browsers/find-browser.ts';
import { ensureBrowser } from './ensure-browser.ts';
import { runScript } from './run-script.ts';

await runScript(() => {
  console.log(ensureBrowser('chromium'));
  console.log(ensureBrowser('firefox'));
  if (process.platform !== 'linux') return;
  // The test of the command's window needs a virtual display.
  if (!findCommand('Xvfb')) installWithApt('xvfb');
  console.log(findCommand('Xvfb') ?? "Xvfb is missing, so the test of the command's window will fail.");
});
