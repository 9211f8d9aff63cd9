import buildRoutes from 'ember-engines/routes';

export default buildRoutes(function () {
  this.route('year', { path: '/:year' });
});
