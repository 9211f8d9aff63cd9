const EmberApp = require('ember-cli/lib/broccoli/ember-app');

module.exports = (defaults) => {
  const app = new EmberApp(defaults, {
    autoRun: false,
    tests: false,
    hinting: false,
    sourcemaps: { enabled: false },
    fingerprint: { enabled: false },
    // Everything is minified afterwards, by a much faster tool than webpack's.
    autoImport: { webpack: { devtool: false, optimization: { minimize: false } } },
  });
  // The addons' test helpers are compiled even without tests, and import packages that are not installed.
  for (const addon of app.project.addons) addon.treeForAddonTestSupport = () => undefined;
  return app.toTree();
};
