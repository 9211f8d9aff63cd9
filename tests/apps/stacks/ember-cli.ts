import fs from 'node:fs';
import path from 'node:path';
import type { Build } from '../builds.ts';
import { readFiles, run, type Files } from '../cache.ts';
import { buildWithToolchain } from '../toolchains/build.ts';
import { emberCliPackages } from '../toolchains/packages.ts';
import { shelfFolder } from './source.ts';

function projectFiles({ stack, traits: { store, engines } }: Build): Files {
  const files = readFiles(path.join(shelfFolder, 'ember-cli'));
  const devDependencies = { ...emberCliPackages[stack] };
  if (engines) Object.assign(files, readFiles(path.join(shelfFolder, 'engines')));
  else delete devDependencies['ember-engines'];
  if (!store) {
    delete devDependencies['ember-data'];
    delete files['app/data-dependencies.js'];
  }
  const octane = '@glimmer/component' in devDependencies;
  if (!octane) {
    delete files['config/optional-features.json'];
    const jquery = "vendorFiles: { 'jquery.js': 'node_modules/jquery/dist/jquery.js' }, $&";
    files['ember-cli-build.js'] = files['ember-cli-build.js']?.replace('autoRun', jquery) ?? '';
  }
  const manifest = {
    name: 'shelf',
    version: '1.0.0',
    ember: { edition: octane ? 'octane' : 'classic' },
    'ember-addon': { paths: engines ? ['lib/reviews', 'lib/archive'] : [] },
    devDependencies,
  };
  return { ...files, 'package.json': JSON.stringify(manifest) };
}

/**
 * Builds an app that has no code of its own with ember-cli. This slow step is cached by itself, so that a change to
 * the shelf does not repeat it. The result also holds the stack's template compiler.
 */
export function buildEmptyApp(build: Build): Promise<string> {
  const { stack, mode } = build;
  const label = `ember-cli/${stack}-${mode}`;
  return buildWithToolchain(stack, label, projectFiles(build), async ({ project, nodeModules, output }) => {
    const ember = path.join(nodeModules, 'ember-cli/bin/ember');
    const args = [ember, 'build', '-e', mode, '-o', path.join(output, 'dist')];
    await run(project, process.execPath, args, { CI: 'true', JOBS: '1' });
    const compiler = path.join(nodeModules, 'ember-source/dist/ember-template-compiler.js');
    fs.copyFileSync(compiler, path.join(output, 'template-compiler.cjs'));
  });
}
