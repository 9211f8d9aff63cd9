const EmberApp = require('ember-cli/lib/broccoli/ember-app');

module.exports = (defaults) =>
  new EmberApp(defaults, {
    autoRun: false,
    tests: false,
    hinting: false,
    sourcemaps: { enabled: false },
    fingerprint: { enabled: false },
    // Everything is minified afterwards, by a much faster tool than webpack's.
    autoImport: { webpack: { devtool: false, optimization: { minimize: false } } },
  }).toTree();
