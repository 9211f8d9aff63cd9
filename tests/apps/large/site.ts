import fs from 'node:fs';
import path from 'node:path';
import { describeBuild, type Mode } from '../builds.ts';
import { type Files, readFiles, readText, run } from '../cache.ts';
import type { Site } from '../server.ts';
import { tagsIn } from '../stacks/bundle.ts';
import { viteProject } from '../stacks/vite.ts';
import { buildWithToolchain } from '../toolchains/build.ts';
import { vitePackages } from '../toolchains/packages.ts';
import { largeApi } from './api.ts';
import { designSystemFiles, designSystemName } from './design-system.ts';
import { modelFiles } from './models.ts';
import { routeFiles } from './routes.ts';

const stack = 'vite-7.4';

/** Returns the files of Fleet's Vite project, which is configured as the shelf's is. */
export function largeProject(): Files {
  const build = describeBuild(stack, 'development');
  const base = viteProject(build, readFiles(path.join(import.meta.dirname, 'app')));
  const generated = Object.entries({ ...routeFiles(), ...modelFiles() }).filter(
    ([name]) => !(name.replace(/\.hbs$/, '.gjs') in base),
  );
  const manifest = {
    name: 'fleet',
    version: '1.0.0',
    exports: { './*': './app/*' },
    ember: { edition: 'octane' },
    devDependencies: { ...vitePackages(build), [designSystemName]: '4.2.0' },
  };
  return {
    ...Object.fromEntries(generated),
    ...base,
    ...designSystemFiles(),
    'config/environment.js': base['config/environment.js']?.replace('shelf', 'fleet') ?? '',
    'package.json': JSON.stringify(manifest),
  };
}

export async function largeSite(name: string, mode: Mode): Promise<Site> {
  const folder = await buildWithToolchain(
    stack,
    `large/${name}`,
    largeProject(),
    async ({ project, nodeModules, output }) => {
      const vite = path.join(nodeModules, 'vite/bin/vite.js');
      const env = { NODE_ENV: mode, EMBER_ENV: mode, JOBS: '1' };
      await run(project, process.execPath, [vite, 'build', '--mode', mode], env);
      fs.cpSync(path.join(project, 'dist'), output, { recursive: true });
    },
  );
  return {
    entry: '/projects/apollo/deployments',
    ready: '.deployment-row',
    html: `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Fleet</title><style>${readText(import.meta.dirname, 'fleet.css')}</style></head>
<body><div id="app"></div>${tagsIn(readText(folder, 'index.html')).join('\n')}</body>
</html>`,
    folders: [['/', folder]],
    ...largeApi(),
  };
}
