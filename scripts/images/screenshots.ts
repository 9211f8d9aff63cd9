import { join, resolve } from 'node:path';
import { openDevTools } from '../../tests/support/chromium/devtools.ts';
import { launchChromium, type Chromium } from '../../tests/support/chromium/launch.ts';
import { ensureBrowser } from '../ensure-browser.ts';
import { buildDemo } from '../build-demo.ts';
import { serveDemo } from '../../tests/apps/demo-server.ts';
import { buildExtension } from '../build-extension.ts';
import { runScript } from '../run-script.ts';
import { drawArtwork } from './artwork.ts';
import { waitUntilDrawn } from './panel-steps.ts';
import { parseArguments } from './tab-options.ts';
import { photographTabs } from './tab-pictures.ts';
import { docsPictures } from './docs-pictures.ts';

const root = resolve(import.meta.dirname, '../..');
const names = ['artwork', 'tabs', ...Object.keys(docsPictures)];

async function photographForDocs(
  browser: Chromium,
  origin: string,
  demo: string,
  wanted: string[],
): Promise<void> {
  for (const [name, picture] of Object.entries(docsPictures).filter(([each]) => wanted.includes(each))) {
    await browser.page.goto(demo + picture.path);
    await browser.page.getByText(picture.ready).first().waitFor();
    // DevTools opens anew, so that no picture shows what another left behind.
    const devtools = await openDevTools(browser);
    // All the extension stores accept this size.
    await devtools.resize(1280, 800);
    const panel = await devtools.showPanel(origin);
    try {
      // The divider shows only while the inspector has an object.
      await panel.getByRole('contentinfo').getByRole('button', { name: 'Application' }).click();
      await panel.getByRole('separator', { name: 'Resize the inspector' }).hover();
      await devtools.window.mouse.down();
      await devtools.window.mouse.move(1280 - picture.inspectorWidth, 400);
      await devtools.window.mouse.up();
      await panel.getByRole('button', { name: 'Close the inspector' }).click();
      await picture.prepare(browser.page, panel);
    } catch (cause) {
      const path = `screenshots/failed-${name}.png`;
      await devtools.window.screenshot({ path: join(root, path) });
      throw new Error(`Could not prepare "${name}"; see ${path}. ${String(cause)}`, { cause });
    }
    await devtools.window.mouse.move(0, 799);
    await waitUntilDrawn(panel);
    await devtools.window.screenshot({ path: join(root, 'docs/images', `${name}.png`) });
    console.log(`docs/images/${name}.png`);
    await devtools.close();
  }
}

await runScript(async () => {
  const { pictures, options } = parseArguments(process.argv.slice(2));
  const wanted = pictures.length > 0 ? pictures : names;
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`No picture is named "${unknown}". There are: ${names.join(', ')}.`);
  const executable = ensureBrowser('chromium');
  const needsDemo = wanted.some((name) => name in docsPictures);
  const demo = needsDemo ? await serveDemo(await buildDemo('development')) : undefined;
  const browser = await launchChromium({ executable, offline: true });
  try {
    if (wanted.includes('artwork')) {
      await drawArtwork(browser.page, root);
      console.log('extension/icons, docs/images/store');
    }
    const origin = await browser.install(buildExtension('chrome'));
    if (demo) await photographForDocs(browser, origin, demo.origin, wanted);
    if (wanted.includes('tabs')) {
      await photographTabs(browser, origin, options, join(root, 'screenshots'));
      console.log('screenshots/');
    }
  } finally {
    await browser.close();
    await demo?.close();
  }
});
