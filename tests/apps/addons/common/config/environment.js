module.exports = (environment) => ({
  modulePrefix: 'launchpad',
  environment,
  rootURL: '/',
  locationType: 'history',
  EmberENV: { EXTEND_PROTOTYPES: false },
  APP: {},
  'ember-simple-auth': { useSessionSetupMethod: true },
});
