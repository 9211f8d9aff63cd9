import fs from 'node:fs';
import path from 'node:path';
import type { Build } from '../builds.ts';
import { cached, readFiles, readText, unpack, writeFiles, type Files } from '../cache.ts';
import { toAmd, withCompiledTemplates } from './amd-modules.ts';
import { minifyInProduction, scriptTag, tagsIn, type Bundle } from './bundle.ts';
import { buildEmptyApp } from './ember-cli.ts';
import { templateCompiler, vendorScripts } from './script-tags.ts';
import { shelfSource } from './source.ts';

/** A base holds everything in an AMD app except the app's own modules. */
interface Base extends Bundle {
  /** The code that comes before the modules in `assets/shelf.js`. */
  preamble: string;
  compiler: string;
}

async function emberCliBase(build: Build): Promise<Base> {
  const empty = await buildEmptyApp(build);
  const dist = path.join(empty, 'dist');
  const served = await cached(`shelf/${build.name}-vendor`, path.basename(empty), async (draft) => {
    for (const [file, text] of Object.entries(readFiles(dist))) {
      writeFiles(draft, { [file]: file.endsWith('.js') ? await minifyInProduction(text, build.mode) : text });
    }
  });
  return {
    folders: [served],
    tags: tagsIn(readText(dist, 'index.html')),
    preamble: readText(dist, 'assets/shelf.js'),
    compiler: readText(empty, 'template-compiler.cjs'),
  };
}

/** Ember 2.6 came from Bower, so its vendor files are put together here as the ember-cli of that time did. */
async function bowerBase(build: Build): Promise<Base> {
  const vendor = await vendorScripts(build);
  const addons = { 'ember-resolver': '2.1.1', 'ember-load-initializers': '1.1.0' };
  const loader = await cached('shelf/bower-loader', addons, async (draft) => {
    let code = readText(await unpack('loader.js@4.7.0'), 'dist/loader/loader.js');
    for (const [name, version] of Object.entries(addons)) {
      code += await toAmd(name, readFiles(path.join(await unpack(`${name}@${version}`), 'addon')));
    }
    code += await toAmd('ember-data', { 'index.js': 'export default window.DS;' });
    fs.writeFileSync(path.join(draft, 'loader.js'), code);
  });
  return {
    folders: [loader, ...vendor.folders],
    tags: [...vendor.tags, scriptTag('/loader.js'), scriptTag('/assets/shelf.js')],
    preamble: '',
    compiler: await templateCompiler(build),
  };
}

function sourceFor(build: Build): Files {
  const source = shelfSource(build.traits);
  if (build.stack !== '3.28') return source;
  // The decorator is exported as `service` only from 4.1, and as `inject` only up to 6.
  const useInject = (code: string): string =>
    code.replace('import { service }', 'import { inject as service }');
  return Object.fromEntries(Object.entries(source).map(([file, code]) => [file, useInject(code)]));
}

export async function buildAmd(build: Build): Promise<Bundle> {
  const base = build.era === 'classic-views' ? await bowerBase(build) : await emberCliBase(build);
  const source = sourceFor(build);
  const compilerCode = readText(import.meta.dirname, 'amd-modules.ts');
  const folder = await cached(`shelf/${build.name}`, [source, base.preamble, compilerCode], async (draft) => {
    const modules = await toAmd('shelf', withCompiledTemplates(source, build, base.compiler));
    const code = `${base.preamble}\n;${modules}require('shelf/app');\n`;
    writeFiles(draft, { 'assets/shelf.js': await minifyInProduction(code, build.mode) });
  });
  return { folders: [folder, ...base.folders], tags: base.tags };
}
