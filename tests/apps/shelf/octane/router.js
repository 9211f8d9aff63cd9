import { getOwner } from '@ember/application';
import EmberRouter from '@ember/routing/router';

export default class Router extends EmberRouter {
  init(...args) {
    super.init(...args);
    this.location = getOwner(this).application.routerLocation;
  }
}

Router.map(function () {
  this.route('about');
  this.route('posts', function () {
    this.route('post', { path: '/:post_id' });
  });
  this.route('drafts');
  this.route('bare');
  this.route('unvisited');
  this.route('settings');
  // if engines
  this.mount('reviews');
  this.mount('archive');
  // end
});
