// The packages of each toolchain. After changing them, run `npx tsx tests/apps/cli.ts lock`.
import { type Build, builds, describeBuild } from '../builds.ts';

export type Packages = Record<string, string>;

// These stacks use a later ember-cli than their own, which does not run on a current Node.
const beforeOctane = { 'ember-cli': '3.28.6', 'loader.js': '4.7.0', jquery: '3.4.1' };
const everyStack = { 'loader.js': '4.7.0', '@ember/optional-features': '^2.1.0' };
const beforeSix = {
  ...everyStack,
  'ember-load-initializers': '2.1.2',
  '@glimmer/component': '1.1.2',
  '@glimmer/tracking': '1.1.2',
};
const webpack = { 'ember-auto-import': '^2.10.0', webpack: '^5' };
const babelEight = { '@babel/core': '^7', 'ember-cli-babel': '^8.2.0', '@ember/string': '^4.0.0' };

/** What a new ember-cli app of each version depended on, without its linters and test tools. */
export const emberCliPackages: Record<string, Packages> = {
  '2.18': {
    ...beforeOctane,
    'ember-source': '2.18.2',
    'ember-data': '2.18.5',
    'ember-cli-babel': '6.18.0',
    'ember-cli-htmlbars': '2.0.5',
    'ember-cli-shims': '1.2.0',
    'ember-resolver': '4.5.6',
    'ember-load-initializers': '1.1.0',
  },
  '3.12': {
    ...beforeOctane,
    'ember-source': '3.12.4',
    'ember-data': '3.12.6',
    'ember-cli-babel': '7.26.11',
    'ember-cli-htmlbars': '3.1.0',
    'ember-resolver': '5.3.0',
    'ember-load-initializers': '2.1.2',
  },
  '3.28': {
    ...beforeSix,
    'ember-source': '3.28.12',
    'ember-data': '3.28.13',
    'ember-cli': '3.28.6',
    'ember-cli-babel': '7.26.11',
    'ember-cli-htmlbars': '5.7.2',
    'ember-resolver': '8.1.0',
    'ember-engines': '0.8.23',
  },
  '4.12': {
    ...beforeSix,
    ...webpack,
    'ember-source': '4.12.4',
    'ember-data': '4.12.8',
    'ember-cli': '4.12.3',
    'ember-cli-babel': '7.26.11',
    'ember-cli-htmlbars': '^6.2.0',
    'ember-resolver': '^10.0.0',
    '@ember/string': '^3.0.1',
  },
  '5.12': {
    ...beforeSix,
    ...webpack,
    ...babelEight,
    'ember-source': '5.12.0',
    'ember-data': '5.3.13',
    'ember-cli': '5.12.0',
    'ember-cli-htmlbars': '^6.3.0',
    'ember-resolver': '^12.0.1',
    '@ember/test-waiters': '^3.1.0',
  },
  '6.12': {
    ...everyStack,
    ...webpack,
    ...babelEight,
    'ember-source': '6.12.0',
    'ember-data': '5.8.2',
    'ember-cli': '~6.12.0',
    'ember-cli-htmlbars': '^7.0.0',
    'ember-resolver': '^13.1.0',
    'ember-load-initializers': '^3.0.1',
    '@glimmer/component': '^2.0.0',
    '@ember/test-waiters': '^4.1.0',
  },
};

const viteTools: Packages = {
  '@babel/core': '^7.29.0',
  '@ember/optional-features': '^2.2.0',
  '@ember/string': '^4.0.1',
  '@ember/test-waiters': '^4.1.0',
  '@embroider/compat': '^4',
  '@embroider/core': '^4',
  '@embroider/macros': '^1',
  '@embroider/vite': '^1',
  '@glimmer/component': '^2',
  '@rollup/plugin-babel': '^7',
  'babel-plugin-ember-template-compilation': '^4.0.1',
  'decorator-transforms': '^2.4.0',
  'ember-cli': '~6.12.0',
  'ember-cli-babel': '^8.3.0',
  'ember-load-initializers': '^3.0.1',
  'ember-resolver': '^13.2.0',
  vite: '^8.3.6',
};

const viteDataPackages = ['ember-data', '@ember-data/adapter', '@ember-data/model', '@ember-data/serializer'];

export function vitePackages({ ember, data }: Build): Packages {
  const dataPackages = data ? viteDataPackages.map((name) => [name, data] as const) : [];
  return { ...viteTools, 'ember-source': ember, ...Object.fromEntries(dataPackages) };
}

/** The benchmark's app shares a toolchain with the shelf, and needs these for Ember Inspector. */
const extraPackages: Record<string, Packages> = {
  'vite-7.4': { '@embroider/legacy-inspector-support': '0.1.3', '@ember-data/debug': '5.8.2' },
};

/** What the addon app adds to a stack. The two sets are years apart, so that each reader meets old and new internals. */
export const addonPackages: Record<string, Packages> = {
  '3.28': {
    ...webpack,
    '@ember/test-waiters': '3.1.0',
    'ember-changeset': '4.1.2',
    'ember-concurrency': '2.3.7',
    'ember-data-model-fragments': '6.0.10',
    'ember-intl': '6.5.6',
    'ember-modifier': '3.2.7',
    'ember-resources': '5.6.4',
    'ember-simple-auth': '4.2.2',
    'tracked-built-ins': '3.1.1',
  },
  'vite-7.4': {
    '@ember-data/json-api': '5.8.2',
    '@ember-data/legacy-compat': '5.8.2',
    '@ember-data/store': '5.8.2',
    'ember-changeset': '5.0.0',
    'ember-concurrency': '5.2.1',
    'ember-data-model-fragments': '9.0.0',
    'ember-intl': '9.1.0',
    'ember-modifier': '4.3.0',
    'ember-resources': '7.1.0',
    'ember-simple-auth': '8.4.1',
    'tracked-built-ins': '4.1.2',
  },
};

/** npm has no newer `@warp-drive/json-api`, and this one works with the newer core. */
export const warpDrivePackages: Packages = {
  '@warp-drive/core': '5.9.1',
  '@warp-drive/ember': '5.9.1',
  '@warp-drive/json-api': '5.8.2',
};

/** All builds of a stack share its toolchain. Each build's package.json names only the packages that it uses. */
export const toolchains: Record<string, Packages> = {
  ...emberCliPackages,
  '3.28': { ...emberCliPackages['3.28'], ...addonPackages['3.28'] },
  ...Object.fromEntries(
    builds
      .filter(({ era, name, stack }) => era === 'vite' && name === stack)
      .map((build) => [
        build.stack,
        { ...vitePackages(build), ...extraPackages[build.stack], ...addonPackages[build.stack] },
      ]),
  ),
  'warp-drive': { ...vitePackages(describeBuild('vite-7.4', 'production', false)), ...warpDrivePackages },
};

/** The lockfiles leave out these dependencies, which are loaded only to serve, test, prompt or print help. */
export const unusedDependencies: Record<string, string[]> = {
  'ember-cli': [
    'bower-config',
    'compression',
    'http-proxy',
    'inquirer',
    'markdown-it',
    'markdown-it-terminal',
    'morgan',
    'testem',
    'tiny-lr',
  ],
  'console-ui': ['inquirer'],
  '@ember/optional-features': ['inquirer'],
};
