type Packages = Record<string, string>;

// The ember-cli of those days does not run on a current Node.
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

/** What a new ember-cli app of each day depended on, less its linters and test tools. */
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
