import path from 'node:path';
import type { Build } from '../builds.ts';
import { cached, type Files, readFiles, readText, unpack, writeFiles } from '../cache.ts';
import type { Site } from '../server.ts';
import { toAmd } from '../stacks/amd-modules.ts';
import { scriptTag } from '../stacks/bundle.ts';
import { buildWithVite } from './build.ts';
import { addonsSite } from './site.ts';

const testSource = (): string => readText(import.meta.dirname, 'hanging-tests.js');

function scriptsIn(folder: string, prefix = ''): Files {
  const scripts = Object.entries(readFiles(folder)).filter(([name]) => name.endsWith('.js'));
  return Object.fromEntries(scripts.map(([name, text]) => [prefix + name, text]));
}

/** The helpers come straight from npm, so that the toolchain which all 7.4 apps share does not need them. */
async function viteTestsSite(build: Build): Promise<Site> {
  const helpers = scriptsIn(path.join(await unpack('@ember/test-helpers@5.8.0'), 'dist'), 'tests/helpers/');
  const descriptors = path.join(await unpack('dom-element-descriptors@0.5.1'), 'dist/es');
  helpers['tests/helpers/index.js'] = (helpers['tests/helpers/index.js'] ?? '').replace(
    `'dom-element-descriptors'`,
    `'../descriptors/index.js'`,
  );
  const folder = await buildWithVite(
    { ...build, name: `${build.name}-tests` },
    {
      ...helpers,
      'vite.config.mjs': readText(import.meta.dirname, 'vite/vite.config.mjs').replace(
        'build: {',
        '$& sourcemap: true,',
      ),
      ...scriptsIn(descriptors, 'tests/descriptors/'),
      'tests/hanging.js': testSource().replace(`'@ember/test-helpers'`, `'./helpers/index.js'`),
      'index.html': readText(import.meta.dirname, '../shelf/vite/index.html').replace(
        './app/app',
        './tests/hanging.js',
      ),
    },
  );
  return addonsSite(build, folder);
}

/** The tests are more AMD modules beside the built app. The helpers' index also loads templates, so it is cut down. */
async function amdTestsSite(build: Build): Promise<Site> {
  const source = path.join(
    await unpack('@ember/test-helpers@2.9.6'),
    'addon-test-support/@ember/test-helpers',
  );
  const { 'index.js': index = '', ...modules } = scriptsIn(source);
  const exports = index
    .split('\n')
    .filter((line) =>
      /'\.\/(application|settled|dom\/click|(setup|teardown)(-application)?-context)'/.test(line),
    );
  const helpers = { ...modules, 'index.js': exports.join('\n') };
  const folder = await cached(`addons/${build.name}-tests`, [helpers, testSource()], async (output) => {
    const code = [
      await toAmd('@ember/test-helpers', helpers),
      await toAmd('tests', { 'hanging.js': testSource() }),
    ];
    writeFiles(output, { 'tests.js': `${code.join('')}require('tests/hanging');\n` });
  });
  const site = await addonsSite(build);
  return {
    ...site,
    scripts: `${site.scripts}\n${scriptTag('/tests/tests.js')}`,
    folders: [['/tests/', folder], ...(site.folders ?? [])],
  };
}

/** Serves a QUnit page whose tests hang on the addon app. `?filter=` chooses one. */
export async function addonTestsSite(build: Build): Promise<Site> {
  const site = await (build.era === 'vite' ? viteTestsSite(build) : amdTestsSite(build));
  return {
    ...site,
    html: `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Launchpad tests</title><link rel="stylesheet" href="/qunit/qunit.css"></head>
<body>
<div id="qunit"></div><div id="qunit-fixture"></div>
<div id="ember-testing-container"><div id="ember-testing"></div></div>
${scriptTag('/qunit/qunit.js')}
${site.scripts}
</body>
</html>`,
    folders: [['/qunit/', path.join(await unpack('qunit@2.24.1'), 'qunit')], ...(site.folders ?? [])],
  };
}
