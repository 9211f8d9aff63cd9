import path from 'node:path';
import { describeBuild, type Mode } from './builds.ts';
import { readFiles, readText } from './cache.ts';
import { firstOf, on, type Reply, type Site } from './server.ts';
import { buildVite } from './stacks/vite.ts';
import { warpDrivePackages } from './toolchains/packages.ts';

const people = [
  { type: 'person', id: '1', attributes: { name: 'Ada' } },
  { type: 'person', id: '2', attributes: { name: 'Grace' } },
];

const documentOf = (data: unknown): Reply => ({
  headers: { 'content-type': 'application/vnd.api+json' },
  json: { data },
});

/** Serves an app on WarpDrive's recommended store, which has schemas and request handlers but no models or adapters. */
export async function warpDriveSite(name: string, mode: Mode): Promise<Site> {
  const build = { ...describeBuild('vite-7.4', mode, false), name, stack: 'warp-drive' };
  const folder = path.join(import.meta.dirname, 'warp-drive');
  const source = {
    ...readFiles(path.join(folder, 'app')),
    // These names are relative to `app`, so this replaces the shelf's build file.
    '../ember-cli-build.js': readText(folder, 'ember-cli-build.js'),
  };
  const { folders, tags } = await buildVite(build, source, warpDrivePackages);
  return {
    entry: '/',
    ready: '.venues-title',
    html: `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Venues</title></head>
<body><div id="app"></div>${tags.join('\n')}</body>
</html>`,
    folders: folders.map((each) => ['/', each]),
    api: firstOf([
      on('GET', '/api/people', () => documentOf(people)),
      on('GET', /^\/api\/people\/([12])$/, ({ params }) => documentOf(people[Number(params[0]) - 1])),
    ]),
  };
}
