import EmberRouter from '@ember/routing/router';

export default class Router extends EmberRouter {
  location = 'history';
}

Router.map(function () {
  this.route('login');
  this.route('projects', function () {
    this.route('project', { path: '/:project_slug' }, function () {
      this.route('deployments', function () {
        this.route('deployment', { path: '/:deployment_id' });
      });
    });
  });
  this.route('never-settles');
  this.route('dropped-task');
  this.route('scratch');
});
