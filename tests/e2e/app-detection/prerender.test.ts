import { expect, onTestFinished, test } from 'vitest';
import { startDriver } from '../../../cli/browsers/start-driver.ts';
import { connect } from '../../../cli/connect.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { extensionFolder } from '../../support/run-settings.ts';
import { serve } from '../command/apps.ts';
import { temporaryFolder } from '../command/temporary-folder.ts';

prepareBeforeAll('3.28');

test('a prerendered app is not listed until it is shown, and then not as an iframe', async () => {
  const app = await serve('3.28');
  // Chromium does not prerender under Playwright, so this test uses the command's browser.
  const driver = await startDriver('chromium', extensionFolder, {
    executable: ensureBrowser('chromium'),
    profile: temporaryFolder(),
    visible: false,
    offline: true,
  });
  onTestFinished(() => driver.close());
  const { apps } = await connect(driver, extensionFolder);
  // `driver.navigate` attaches a session of its own, which also turns prerendering off.
  const goTo = (url: string) => driver.evaluate(`void setTimeout(() => (location.href = '${url}'))`);
  const listedFrames = () => apps.value.map(({ frameUrl }) => frameUrl ?? 'top');

  const announce = `<script>onload = () => fetch('/loaded?prerendering=' + document.prerendering)</script>`;
  const next = app.page('/next', `<body>${app.scripts}${announce}`);
  const rules = JSON.stringify({ prerender: [{ urls: [next] }] });
  await goTo(app.page('/first', `<body><script type="speculationrules">${rules}</script>`));
  await expect.poll(() => app.requests).toContain('GET /loaded?prerendering=true');

  // By the time that this later app is listed, the prerendered one would have been too.
  await driver.evaluate(
    `void (document.body.appendChild(document.createElement('iframe')).src = '${app.url}')`,
  );
  await expect.poll(listedFrames).toContain(app.url);
  expect(listedFrames()).toEqual([app.url]);

  await goTo(next);
  await expect.poll(listedFrames).toEqual(['top']);
});
