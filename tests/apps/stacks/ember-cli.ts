import fs from 'node:fs';
import path from 'node:path';
import type { Build } from '../builds.ts';
import { cached, install, readFiles, run, writeFiles, type Files } from '../cache.ts';
import { emberCliPackages } from './ember-cli-packages.ts';
import { shelfFolder } from './source.ts';

function project({ stack, traits: { store, engines } }: Build): Files {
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
 * Has ember-cli build an app with no code of its own. That takes a minute, and is kept apart so that a
 * change to the fixture costs seconds. The result also holds the stack's template compiler.
 */
export function buildEmptyApp(build: Build): Promise<string> {
  const { stack, mode } = build;
  const files = project(build);
  return cached(`ember-cli/${stack}-${mode}`, files, async (folder) => {
    const toolchain = await install(`ember-cli-${stack}`, emberCliPackages[stack] ?? {});
    const modules = path.join(toolchain, 'node_modules');
    const root = fs.mkdtempSync(path.join(toolchain, 'app-'));
    try {
      writeFiles(root, files);
      const ember = path.join(modules, 'ember-cli/bin/ember');
      const args = [ember, 'build', '-e', mode, '-o', path.join(folder, 'dist')];
      await run(root, process.execPath, args, { CI: 'true', JOBS: '1' });
      const compiler = path.join(modules, 'ember-source/dist/ember-template-compiler.js');
      fs.copyFileSync(compiler, path.join(folder, 'template-compiler.cjs'));
    } finally {
      fs.rmSync(root, { recursive: true, force: true });
    }
  });
}
