import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { buildDemo } from '../build-demo.ts';
import { buildExtension } from '../build-extension.ts';
import { runScript } from '../run-script.ts';
import { formatNotices, noticesFile, type Library } from '../vite-plugins/notices.ts';
import { bundleCommand } from './bundle-command.ts';

const root = resolve(import.meta.dirname, '../..');

async function copyDemo(): Promise<void> {
  const built = await buildDemo('development');
  const demo = join(root, 'dist', 'demo');
  await rm(demo, { recursive: true, force: true });
  await cp(built, demo, { recursive: true });
  const list = join(demo, 'libraries.json');
  await writeFile(
    join(demo, noticesFile),
    formatNotices(JSON.parse(await readFile(list, 'utf8')) as Library[]),
  );
  await rm(list);
}

await runScript(async () => {
  buildExtension('chrome');
  buildExtension('firefox');
  await bundleCommand('dist/cli');
  await copyDemo();
  console.log('Built dist/chrome, dist/firefox, dist/cli and dist/demo');
});
