module.exports = (environment) => ({
  modulePrefix: 'kindling',
  environment,
  rootURL: '/',
  locationType: 'history',
  EmberENV: { EXTEND_PROTOTYPES: false },
  APP: {},
});
