import path from 'node:path';
import { describeBuild } from '../apps/builds.ts';
import { type Files, readFiles, readText } from '../apps/cache.ts';
import { startApp } from '../apps/index.ts';
import { firstOf, on, type RunningApp, serve, type Site } from '../apps/server.ts';
import { shelfSite } from '../apps/shelf-site.ts';
import { scriptTag } from '../apps/stacks/bundle.ts';
import { buildVite } from '../apps/stacks/vite.ts';

/** The apps on which cases run. All are production builds. */
export const stages = {
  '7.4': 'Ember 7.4',
  '1.13': 'Ember 1.13',
  'ghost-5': 'Ghost 5',
  'addons-7.4-prod': 'Launchpad on Ember 7.4',
};

export type EmberVersion = keyof typeof stages;

/** What Ember Inspector needs in a Vite app. */
const peerSupport = { '@embroider/legacy-inspector-support': '0.1.3', '@ember-data/debug': '5.8.2' };

/** Returns 59 more models, and a route and a template for each of the first 90 pages, as a large app has. */
function generatedFiles(): Files {
  const files: Files = {};
  for (let number = 1; number < 60; number++)
    files[`models/thing-${number}.js`] =
      `import Model, { attr } from '@ember-data/model'; export default class extends Model { @attr name; }`;
  for (let index = 0; index < 90; index++) {
    const name = `section-${Math.floor(index / 9) + 1}/page-${(index % 9) + 1}`;
    files[`routes/${name}.js`] =
      `import Route from '@ember/routing/route'; export default class extends Route { model() { return { index: ${index} }; } }`;
    files[`templates/${name}.hbs`] = `<p>Page ${index}: {{@model.index}}</p>`;
  }
  return files;
}

async function modernSite(): Promise<Site> {
  const build = { ...describeBuild('vite-7.4', 'production'), name: 'crowd' };
  const { folders, tags } = await buildVite(
    build,
    { ...generatedFiles(), ...readFiles(path.join(import.meta.dirname, 'app')) },
    peerSupport,
  );
  return {
    entry: '/',
    ready: '.shelf-title',
    folders: folders.map((folder) => ['/', folder]),
    scripts: [scriptTag('/bench.js'), ...tags].join('\n'),
  };
}

async function oldSite(): Promise<Site> {
  const site = await shelfSite(describeBuild('1.13', 'production'));
  return { ...site, scripts: `${site.scripts}\n${scriptTag('/bench.js')}` };
}

export async function startBenchApp(stage: EmberVersion): Promise<RunningApp> {
  if (stage === 'ghost-5' || stage === 'addons-7.4-prod') return startApp(stage);
  const site = await (stage === '7.4' ? modernSite() : oldSite());
  const body = `{\n${readText(import.meta.dirname, 'page.js')}}`;
  return serve({
    ...site,
    html: `<!doctype html><html lang="en" data-store="none"><title>Benchmark</title><body>${site.scripts}`,
    api: firstOf([
      on('GET', '/bench.js', () => ({ headers: { 'content-type': 'text/javascript' }, body })),
      on('GET', /^\/posts\/(\d+)$/, ({ params: [id] }) => ({
        json: { data: { type: 'post', id, attributes: { title: `Story ${id}.` } } },
      })),
      site.api,
    ]),
  });
}
