import fs from 'node:fs';
import path from 'node:path';
import { cached, install, readFiles, run, writeFiles, type Files } from '../cache.ts';
import { emberCliPackages } from './ember-cli-packages.ts';

const shelf = path.join(import.meta.dirname, '..', 'shelf');

export interface EmberCliOptions {
  stack: string;
  mode: string;
  /** Leaves out Ember Data, and adds ember-engines with the engines in `shelf/engines`. */
  engines: boolean;
}

function project({ stack, engines }: EmberCliOptions): Files {
  const files = readFiles(path.join(shelf, 'ember-cli'));
  const devDependencies = { ...emberCliPackages[stack] };
  delete devDependencies[engines ? 'ember-data' : 'ember-engines'];
  if (engines) {
    delete files['app/data-dependencies.js'];
    Object.assign(files, readFiles(path.join(shelf, 'engines')));
  }
  const manifest = {
    name: 'shelf',
    version: '1.0.0',
    ember: { edition: 'octane' },
    'ember-addon': { paths: engines ? ['lib/reviews', 'lib/archive'] : [] },
    devDependencies,
  };
  return { ...files, 'package.json': JSON.stringify(manifest) };
}

/**
 * Has ember-cli build an app with no code of its own. That takes a minute, and is kept apart so that a
 * change to the fixture costs seconds. The result also holds the stack's template compiler.
 */
export function buildEmptyApp(options: EmberCliOptions): Promise<string> {
  const { stack, mode } = options;
  const files = project(options);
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
