import { resolve } from 'node:path';
import { hasDisplay, inspectHeadless, inspectInWindow } from '../extension/launcher/inspect.ts';
import { ensureBrowser } from '../extension/launcher/install-browser.ts';
import { buildDemo } from '../tests/apps/demo/build.ts';
import { serveDemo } from '../tests/apps/demo/server.ts';
import { buildExtension } from './build-extension.ts';
import { runScript } from './run-script.ts';

await runScript(async () => {
  const executable = ensureBrowser('chromium');
  const extension = buildExtension('chrome');
  const demo = await serveDemo(await buildDemo('development'));
  const inspection = { url: demo.url, extension, executable, offline: true };
  try {
    if (hasDisplay()) return await inspectInWindow(inspection);
    console.log('There is no display, so the browser runs headless.\n');
    await inspectHeadless(inspection, resolve('screenshots', 'panel.png'));
  } finally {
    await demo.close();
  }
});
