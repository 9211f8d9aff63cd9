import fs from 'node:fs';
import path from 'node:path';
import type { Build } from '../builds.ts';
import { readFiles, readText, run, type Files } from '../cache.ts';
import { buildWithToolchain } from '../toolchains/build.ts';
import { type Packages, toolchains, vitePackages } from '../toolchains/packages.ts';
import { tagsIn, type Bundle } from './bundle.ts';
import { shelfFolder, shelfSource } from './source.ts';

function inFolder(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

/** Returns the files of a Vite project that has these files in its `app` folder. */
export function viteProject(build: Build, app: Files, extraPackages: Packages = {}): Files {
  const { stack } = build;
  for (const [name, version] of Object.entries(extraPackages)) {
    if (toolchains[stack]?.[name] !== version)
      throw new Error(`Add ${name}@${version} to ${stack} in tests/apps/toolchains/packages.ts.`);
  }
  const manifest = {
    name: 'shelf',
    version: '1.0.0',
    exports: { './*': './app/*' },
    ember: { edition: 'octane' },
    devDependencies: { ...vitePackages(build), ...extraPackages },
  };
  return {
    ...readFiles(path.join(shelfFolder, 'vite')),
    ...inFolder('config', readFiles(path.join(shelfFolder, 'ember-cli/config'))),
    ...inFolder('app', app),
    'package.json': JSON.stringify(manifest),
  };
}

/** Builds the shelf, or with `app` and `extraPackages` another app on the same stack. */
export async function buildVite(
  build: Build,
  app: Files = shelfSource(build.traits),
  extraPackages: Packages = {},
): Promise<Bundle> {
  const { stack, mode } = build;
  const files = viteProject(build, app, extraPackages);
  const folder = await buildWithToolchain(
    stack,
    `shelf/${build.name}`,
    files,
    async ({ project, nodeModules, output }) => {
      const vite = path.join(nodeModules, 'vite/bin/vite.js');
      const env = { NODE_ENV: mode, EMBER_ENV: mode, JOBS: '1' };
      await run(project, process.execPath, [vite, 'build', '--mode', mode], env);
      fs.cpSync(path.join(project, 'dist'), output, { recursive: true });
    },
  );
  return { folders: [folder], tags: tagsIn(readText(folder, 'index.html')) };
}
