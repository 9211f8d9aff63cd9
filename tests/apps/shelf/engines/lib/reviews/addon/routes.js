import buildRoutes from 'ember-engines/routes';

export default buildRoutes(function () {
  this.route('review', { path: '/:review_id' });
});
