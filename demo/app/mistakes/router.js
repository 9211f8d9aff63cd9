import EmberRouter from '@ember/routing/router';

export default class Router extends EmberRouter {
  location = 'history';
  rootURL = '/mistakes/';
}

Router.map(function () {
  // Mistake: with no callback there is no albums.index, so its template is never used.
  this.route('albums');
  this.route('album', { path: '/albums/:album_id' });
  this.route('artists');
  this.route('user-profile');
  this.route('genres', function () {
    this.route('folk');
  });
  this.route('song', { path: '/songs/:song_id' });
  this.route('new-song');
  this.route('cart');
  this.route('listener');
  this.route('account');
  this.route('login');
  // Mistake: two routes have one URL.
  this.route('help');
  this.route('faq', { path: '/help' });
  this.route('crashes');
  this.route('welcome');
});
