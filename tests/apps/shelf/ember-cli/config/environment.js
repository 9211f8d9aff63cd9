module.exports = (environment) => ({
  modulePrefix: 'shelf',
  environment,
  rootURL: '/',
  locationType: 'history',
  EmberENV: { EXTEND_PROTOTYPES: false },
  APP: {},
});
