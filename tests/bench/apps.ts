import path from 'node:path';
import { describeBuild } from '../apps/builds.ts';
import { readFiles, readText } from '../apps/cache.ts';
import { firstOf, on, type RunningApp, serve, type Site } from '../apps/server.ts';
import { shelfSite } from '../apps/shelf-site.ts';
import { scriptTag } from '../apps/stacks/bundle.ts';
import { buildVite } from '../apps/stacks/vite.ts';

/** The Ember version of each app. All are production builds. */
export type EmberVersion = '7.4' | '1.13';

/** What Ember Inspector needs in a Vite app. */
const peerSupport = { '@embroider/legacy-inspector-support': '0.1.3', '@ember-data/debug': '5.8.2' };

async function modernSite(): Promise<Site> {
  const build = { ...describeBuild('vite-7.4', 'production'), name: 'crowd' };
  const { folders, tags } = await buildVite(
    build,
    readFiles(path.join(import.meta.dirname, 'app')),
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
