const { compatBuild } = require('@embroider/compat');
const EmberApp = require('ember-cli/lib/broccoli/ember-app');

module.exports = async (defaults) => {
  const { buildOnce } = await import('@embroider/vite');
  const { setConfig } = await import('@warp-drive/core/build-config');
  const app = new EmberApp(defaults, { tests: false });
  // Like a new app, this one leaves out what WarpDrive has deprecated, such as `store.findRecord`.
  setConfig(app, __dirname, { compatWith: '5.9', deprecations: { ENABLE_LEGACY_REQUEST_METHODS: false } });
  return compatBuild(app, buildOnce);
};
