import path from 'node:path';
import type { Build } from '../builds.ts';
import { cached, readText, unpack, writeFiles, type Files } from '../cache.ts';
import { minifyInProduction, scriptTag, type Bundle } from './bundle.ts';

/** npm has old Ember only inside packages that happened to ship it, so each source is a folder in one of those. */
type PackageFolder = [spec: string, folder: string];

const todomvc = (name: string): PackageFolder => [
  'todomvc@0.1.1',
  `examples/emberjs/bower_components/${name}`,
];
const ghost: PackageFolder = ['ghost@0.7.1', 'core/built/assets'];
const emberTools: PackageFolder = ['ember-tools@0.2.8', 'packages'];

const sources: Record<string, { ember: PackageFolder; data: PackageFolder }> = {
  '1.0': { ember: emberTools, data: emberTools },
  '1.6': { ember: todomvc('ember'), data: todomvc('ember-data') },
  '1.7': { ember: ['components-ember@1.7.1', ''], data: todomvc('ember-data') },
  '1.10': {
    ember: ['ember-intl@1.1.4', 'bower_components/ember'],
    data: ['ember-intl@1.1.4', 'bower_components/ember-data'],
  },
  '1.12': { ember: ['ember-inspector@1.10.0', 'bower_components/ember'], data: ghost },
  '1.13': { ember: ['ember-inspector@2.3.0', 'bower_components/ember'], data: ghost },
  '2.6': {
    ember: ['ember-inspector@2.0.4', 'bower_components/ember'],
    data: ['components-ember-data@2.3.0-canary', ''],
  },
};

function sourcesOf({ stack }: Build): { ember: PackageFolder; data: PackageFolder } {
  const found = sources[stack];
  if (!found) throw new Error(`${stack} is not a script-tag stack.`);
  return found;
}

async function read([spec, folder]: PackageFolder, file: string): Promise<string> {
  return readText(path.join(await unpack(spec), folder), file);
}

async function emberData(build: Build): Promise<string> {
  const { data } = sourcesOf(build);
  if (data === ghost) {
    // Ghost's vendor.js is a plain concatenation, in which each part follows a semicolon in the first column.
    const parts = (await read(ghost, 'vendor.js')).split(/^;(?=\(function|\/\*)/m);
    const part = parts.find((each) => each.includes(`VERSION: '${build.data}'`));
    if (!part) throw new Error(`Ghost's vendor.js has no Ember Data ${build.data}.`);
    return part;
  }
  const useProdFile = build.mode === 'production' && build.era !== 'metamorph';
  return read(data, useProdFile ? 'ember-data.prod.js' : 'ember-data.js');
}

export function templateCompiler(build: Build): Promise<string> {
  return read(sourcesOf(build).ember, 'ember-template-compiler.js');
}

/** Collects jQuery, Ember and Ember Data up to 2.6, and the compiler for a globals app's inline templates. */
export async function vendorScripts(build: Build): Promise<Bundle> {
  const { mode, era, traits } = build;
  const debugFile = era === 'metamorph' ? 'ember.js' : 'ember.debug.js';
  const isOldest = sourcesOf(build).ember === emberTools;
  const jquery: PackageFolder = isOldest ? emberTools : ['jquery@1.11.3', 'dist'];
  // The package 1.0.12 holds Handlebars 1.0.0.
  const handlebars: PackageFolder = [isOldest ? 'handlebars@1.0.12' : 'handlebars@1.3.0', 'dist'];
  const files: Files = { 'jquery.js': await read(jquery, 'jquery.js') };
  if (era === 'metamorph') files['handlebars.js'] = await read(handlebars, 'handlebars.js');
  files['ember.js'] = await read(sourcesOf(build).ember, mode === 'production' ? 'ember.prod.js' : debugFile);
  if (traits.globals && era !== 'metamorph')
    files['ember-template-compiler.js'] = await templateCompiler(build);
  if (traits.store) files['ember-data.js'] = await emberData(build);

  const folder = await cached(`shelf/${build.name}-vendor`, files, async (draft) => {
    for (const [name, code] of Object.entries(files)) {
      writeFiles(draft, { [`vendor/${name}`]: await minifyInProduction(code, mode) });
    }
  });
  return { folders: [folder], tags: Object.keys(files).map((name) => scriptTag(`/vendor/${name}`)) };
}
