import fs from 'node:fs';
import path from 'node:path';
import type { Build } from '../builds.ts';
import { type Files, readFiles, readText, run, writeFiles } from '../cache.ts';
import { minifyInProduction } from '../stacks/bundle.ts';
import { forTraits, shelfFolder } from '../stacks/source.ts';
import { buildWithToolchain } from '../toolchains/build.ts';
import { addonPackages, emberCliPackages, type Packages, vitePackages } from '../toolchains/packages.ts';

/** The addon app is configured as the shelf is, and takes these files from it. */
function shelfFiles(folder: string, names: string[]): Files {
  return Object.fromEntries(names.map((name) => [name, readText(shelfFolder, folder, name)]));
}

function projectFiles(build: Build, tool: 'ember-cli' | 'vite', packages: Packages): Files {
  const source = {
    ...readFiles(path.join(import.meta.dirname, 'common')),
    ...readFiles(path.join(import.meta.dirname, tool)),
  };
  const manifest = {
    name: 'launchpad',
    version: '1.0.0',
    ...(tool === 'vite' && { exports: { './*': './app/*' } }),
    ember: { edition: 'octane' },
    devDependencies: { ...packages, ...addonPackages[build.stack] },
  };
  // The fragments addon 9.0.0 exports its attributes only as `index`, and Ember exports `service` only from 4.1.
  const forStack = (text: string): string =>
    tool === 'vite'
      ? text.replace('fragments/attributes', '$&/index')
      : text.replace(`{ service } from`, `{ inject as service } from`);
  return {
    ...shelfFiles('ember-cli', ['config/optional-features.json', 'config/targets.js']),
    ...Object.fromEntries(
      Object.entries(source).map(([name, text]) => [name, forStack(forTraits(text, build.traits))]),
    ),
    'package.json': JSON.stringify(manifest),
  };
}

function buildWithEmberCli(build: Build): Promise<string> {
  const { stack, mode, name } = build;
  const { 'ember-engines': _engines, ...packages } = emberCliPackages[stack] ?? {};
  const files = {
    ...shelfFiles('ember-cli', ['app/styles/app.css']),
    ...projectFiles(build, 'ember-cli', packages),
  };
  return buildWithToolchain(stack, `addons/${name}`, files, async ({ project, nodeModules, output }) => {
    const ember = path.join(nodeModules, 'ember-cli/bin/ember');
    await run(project, process.execPath, [ember, 'build', '-e', mode], { CI: 'true', JOBS: '1' });
    for (const [file, text] of Object.entries(readFiles(path.join(project, 'dist')))) {
      const code = file === 'assets/launchpad.js' ? `${text}\n;require('launchpad/app');\n` : text;
      writeFiles(output, {
        [`dist/${file}`]: file.endsWith('.js') ? await minifyInProduction(code, mode) : code,
      });
    }
    const compiler = path.join(nodeModules, 'ember-source/dist/ember-template-compiler.js');
    fs.copyFileSync(compiler, path.join(output, 'template-compiler.cjs'));
  });
}

/** `extraFiles` are added to the project, or replace its own. */
export function buildWithVite(build: Build, extraFiles: Files = {}): Promise<string> {
  const { stack, mode, name } = build;
  const files = {
    ...shelfFiles('vite', ['ember-cli-build.js', 'index.html']),
    ...projectFiles(build, 'vite', vitePackages(build)),
    'compiler.mjs': `export { precompile } from 'ember-source/ember-template-compiler/index.js';`,
    ...extraFiles,
  };
  return buildWithToolchain(stack, `addons/${name}`, files, async ({ project, nodeModules, output }) => {
    // Ember 7 ships its template compiler as many modules, and the server needs it without the toolchain.
    const rolldown = path.join(nodeModules, 'rolldown/bin/cli.mjs');
    const compiler = path.join(output, 'template-compiler.cjs');
    await run(project, process.execPath, [
      rolldown,
      'compiler.mjs',
      '-f',
      'cjs',
      '-p',
      'node',
      '-o',
      compiler,
    ]);
    const vite = path.join(nodeModules, 'vite/bin/vite.js');
    const env = { NODE_ENV: mode, EMBER_ENV: mode, JOBS: '1' };
    await run(project, process.execPath, [vite, 'build', '--mode', mode], env);
    fs.cpSync(path.join(project, 'dist'), path.join(output, 'dist'), { recursive: true });
  });
}

/** Returns a folder that holds the built app in `dist`, and its Ember's `template-compiler.cjs`. */
export function buildAddonApp(build: Build): Promise<string> {
  return build.era === 'vite' ? buildWithVite(build) : buildWithEmberCli(build);
}
