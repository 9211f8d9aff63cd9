import type { Build } from '../builds.ts';
import { cached, readText, writeFiles } from '../cache.ts';
import { minifyInProduction, scriptTag, type Bundle } from './bundle.ts';
import { vendorScripts } from './script-tags.ts';
import { forTraits, shelfFolder, shelfSource } from './source.ts';

/** `routes/posts/post` becomes `App.PostsPostRoute`. Models and mixins have no suffix. */
function globalName(module: string): string {
  const [folder = '', ...rest] = module.split('/');
  const suffix = ['models', 'mixins'].includes(folder) ? '' : folder.replace(/s$/, '');
  const words = [...rest, suffix].join('-').split('-');
  return `App.${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')}`;
}

function assignment(file: string, code: string): string {
  const body = code
    .replaceAll(/^import (?:Ember|DS) .*\n/gm, '')
    .replaceAll(/^import (\w+) from 'shelf\/(.*)'/gm, (_, name: string, module: string) => {
      return `const ${name} = ${globalName(module)}`;
    })
    .replace('export default', `${globalName(file.replace(/\.js$/, ''))} =`);
  return `{${body}}`;
}

function inlineTemplate(file: string, text: string, { era }: Build): string {
  const name = file.replace(/^templates\/(.*)\.hbs$/, '$1');
  const body =
    era === 'metamorph' ? text.replaceAll(/{{#each (\S+) as \|(\w+)\|/g, '{{#each $2 in $1') : text;
  return `<script type="text/x-handlebars" data-template-name="${name}">\n${body}</script>`;
}

/** Rewrites the classic modules as a 1.x app was written: `App.X` assignments and inline templates. */
export async function buildGlobals(build: Build): Promise<Bundle> {
  const vendor = await vendorScripts(build);
  const files = Object.entries(shelfSource(build.traits));
  const classes = files
    .filter(([file]) => file.endsWith('.js'))
    .toSorted(([a], [b]) => Number(b.startsWith('mixins/')) - Number(a.startsWith('mixins/')))
    .map(([file, code]) => assignment(file, code));
  const start = forTraits(readText(shelfFolder, 'globals.js'), build.traits);
  const code = `(function () {\nfunction defineShelf(App) {\n${classes.join('\n')}\n}\n${start}})();\n`;

  const folder = await cached(`shelf/${build.name}`, code, async (draft) => {
    writeFiles(draft, { 'assets/shelf.js': await minifyInProduction(code, build.mode) });
  });
  const templates = files
    .filter(([file]) => file.endsWith('.hbs'))
    .map(([file, text]) => inlineTemplate(file, text, build));
  return {
    folders: [folder, ...vendor.folders],
    tags: [...templates, ...vendor.tags, scriptTag('/assets/shelf.js')],
  };
}
