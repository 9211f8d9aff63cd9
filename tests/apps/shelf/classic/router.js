import Ember from 'ember';

const Router = Ember.Router.extend({
  init(...args) {
    this.location = this.namespace.routerLocation;
    this._super(...args);
  },
});

Router.map(function () {
  this.route('about');
  // Only a resource can have children before 1.7.
  this[/^1\.[0-6]\./.test(Ember.VERSION) ? 'resource' : 'route']('posts', function () {
    this.route('post', { path: '/:post_id' });
  });
  this.route('drafts');
  this.route('bare');
  this.route('unvisited');
  // if pods
  this.route('settings');
  // end
});

export default Router;
