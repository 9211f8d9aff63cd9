import path from 'node:path';
import type { Build } from './builds.ts';
import { readText, unpack } from './cache.ts';
import { firstOf, on, type Handler, type Site } from './server.ts';
import { shelfApi } from './shelf-api.ts';
import { buildAmd } from './stacks/amd.ts';
import { scriptTag, type Bundle } from './stacks/bundle.ts';
import { buildGlobals } from './stacks/globals.ts';
import { shelfFolder } from './stacks/source.ts';
import { buildVite } from './stacks/vite.ts';

function buildShelf(build: Build): Promise<Bundle> {
  if (build.traits.globals) return buildGlobals(build);
  return build.era === 'vite' ? buildVite(build) : buildAmd(build);
}

const bundles = new Map<string, Bundle>();

/** Finding a build in the cache reads and hashes megabytes, so a process does that once, not for every test. */
async function bundleOf(build: Build): Promise<Bundle> {
  const bundle = bundles.get(build.name) ?? (await buildShelf(build));
  bundles.set(build.name, bundle);
  return bundle;
}

function textFile(address: string, type: string, body: string): Handler {
  return on('GET', address, () => ({ headers: { 'content-type': `text/${type}; charset=utf-8` }, body }));
}

function page(attributes: string, title: string, body: string): string {
  return `<!doctype html>
<html lang="en" ${attributes}>
<head><meta charset="utf-8"><title>${title}</title><link rel="stylesheet" href="/shelf.css"></head>
<body>
${body}
</body>
</html>`;
}

export async function shelfSite(build: Build): Promise<Site> {
  const { folders, tags } = await bundleOf(build);
  const { api, release, reset } = shelfApi(build.traits);
  const fixtureArgs = `${JSON.stringify(build.traits)}, ${readText(shelfFolder, 'records.json')}`;
  const fixture = `(function (traits, records) {\n${readText(shelfFolder, 'fixture.js')}})(${fixtureArgs});`;
  const scripts = [scriptTag('/fixture.js'), ...tags].join('\n');
  return {
    entry: '/',
    ready: '.shelf-title',
    html: page('data-location="history"', 'Shelf', `<div id="app"></div>\n${scripts}`),
    folders: folders.map((folder) => ['/', folder]),
    api: firstOf([
      textFile('/fixture.js', 'javascript', fixture),
      textFile('/shelf.css', 'css', readText(shelfFolder, 'shelf.css')),
      api,
    ]),
    scripts,
    release,
    reset,
  };
}

/** Serves a QUnit page whose tests each build and destroy an instance of the shelf. */
export async function qunitSite(build: Build): Promise<Site> {
  const site = await shelfSite(build);
  const body = [
    '<link rel="stylesheet" href="/qunit/qunit.css">',
    '<div id="qunit"></div><div id="ember-testing-container"><div id="ember-testing"></div></div>',
    site.scripts,
    scriptTag('/qunit/qunit.js'),
    scriptTag('/tests.js'),
  ];
  return {
    ...site,
    entry: '/tests',
    html: page('data-boot="manual"', 'Shelf tests', body.join('\n')),
    folders: [['/qunit/', path.join(await unpack('qunit@2.24.1'), 'qunit')], ...(site.folders ?? [])],
    api: firstOf([textFile('/tests.js', 'javascript', readText(shelfFolder, 'qunit-tests.js')), site.api]),
  };
}
