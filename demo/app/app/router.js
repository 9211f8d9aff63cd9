import EmberRouter from '@embroider/router';
import config from 'kindling/config/environment';

export default class Router extends EmberRouter {
  location = config.locationType;
  rootURL = config.rootURL;
}

Router.map(function () {
  this.route('artists', function () {
    this.route('artist', { path: '/:artist_id' });
  });
  this.route('album', { path: '/albums/:album_id' });
  this.route('songs', function () {
    this.route('new');
  });
  this.route('activity');
  this.route('about');
  this.route('not-found', { path: '/*path' });
});
