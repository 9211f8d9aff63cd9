import EmberRouter from '@ember/routing/router';

export default class Router extends EmberRouter {
  location = 'history';
}

Router.map(function () {
  this.route('people');
  this.route('request-error');
});
