import { join, resolve } from 'node:path';
import { openDevTools } from '../../tests/support/chromium/devtools.ts';
import { launchChromium, type Chromium } from '../../tests/support/chromium/launch.ts';
import { ensureBrowser } from '../../cli/browsers/install-browser.ts';
import { buildDemo } from '../build-demo.ts';
import { serveDemo } from '../../tests/apps/demo-server.ts';
import { buildExtension } from '../build-extension.ts';
import { runScript } from '../run-script.ts';
import { drawArtwork } from './artwork.ts';
import { scenes } from './scenes.ts';

const root = resolve(import.meta.dirname, '../..');
const names = ['artwork', ...Object.keys(scenes)];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;

/** A changed cell flashes, and a list draws its new rows a few frames later. */
const atRest = `(async () => {
  for (let frames = 0; frames < 20; frames++) await new Promise(requestAnimationFrame);
  const ending = document.getAnimations().filter((each) => each.effect.getComputedTiming().endTime < Infinity);
  await Promise.allSettled(ending.map((each) => each.finished));
})()`;

async function photograph(browser: Chromium, demo: string): Promise<void> {
  const origin = await browser.install(buildExtension('chrome'));
  for (const [name, scene] of Object.entries(scenes).filter(([each]) => wanted.includes(each))) {
    await browser.page.goto(demo + scene.path);
    await browser.page.getByText(scene.ready).first().waitFor();
    // DevTools opens anew, so that no picture shows what another left behind.
    const devtools = await openDevTools(browser);
    // The size that all the stores take.
    await devtools.resize(1280, 800);
    const panel = await devtools.showPanel(origin);
    try {
      await panel.getByRole('separator', { name: 'Resize the inspector' }).hover();
      await devtools.window.mouse.down();
      await devtools.window.mouse.move(1280 - scene.inspectorWidth, 400);
      await devtools.window.mouse.up();
      await scene.stage(browser.page, panel);
    } catch (cause) {
      const path = `screenshots/failed-${name}.png`;
      await devtools.window.screenshot({ path: join(root, path) });
      throw new Error(`Could not stage "${name}"; see ${path}. ${String(cause)}`, { cause });
    }
    await devtools.window.mouse.move(0, 799);
    await panel.evaluate(atRest);
    await devtools.window.screenshot({ path: join(root, 'docs/images', `${name}.png`) });
    console.log(`docs/images/${name}.png`);
    await devtools.close();
  }
}

await runScript(async () => {
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`No picture is named "${unknown}". There are: ${names.join(', ')}.`);
  const executable = ensureBrowser('chromium');
  const demo = await serveDemo(await buildDemo('development'));
  const browser = await launchChromium({ executable, offline: true });
  try {
    if (wanted.includes('artwork')) {
      await drawArtwork(browser.page, root);
      console.log('extension/icons, docs/images/store');
    }
    await photograph(browser, demo.origin);
  } finally {
    await browser.close();
    await demo.close();
  }
});
