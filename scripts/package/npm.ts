import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { notices, noticesFile, noticesOf, type Library } from '../vite-plugins/notices.ts';
import project from '../../package.json' with { type: 'json' };
import { buildDemo } from '../build-demo.ts';
import { buildExtension } from '../build-extension.ts';
import { runScript } from '../run-script.ts';

const root = resolve(import.meta.dirname, '../..');

/** `dependencies` stay outside, because the browser drivers read their own files. The rest is bundled. */
async function bundleCommand(): Promise<void> {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [notices()],
    ssr: { noExternal: true, external: Object.keys(project.dependencies) },
    build: {
      ssr: 'cli/cli.ts',
      outDir: 'dist/cli',
      target: 'node20',
      rolldownOptions: {
        output: {
          banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
          entryFileNames: 'cli.js',
          chunkFileNames: '[name].js',
        },
      },
    },
  });
}

async function copyDemo(): Promise<void> {
  const built = await buildDemo('development');
  const demo = join(root, 'dist', 'demo');
  await rm(demo, { recursive: true, force: true });
  await cp(built, demo, { recursive: true });
  const list = join(demo, 'libraries.json');
  await writeFile(join(demo, noticesFile), noticesOf(JSON.parse(await readFile(list, 'utf8')) as Library[]));
  await rm(list);
}

await runScript(async () => {
  buildExtension('chrome');
  buildExtension('firefox');
  await bundleCommand();
  await copyDemo();
  console.log('Built dist/chrome, dist/firefox, dist/cli and dist/demo');
});
