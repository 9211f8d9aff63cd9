import Route from '@ember/routing/route';

// Mistake: the route is named artists.
export default class ArtistRoute extends Route {
  model() {
    return ['The Marrow Lanterns'];
  }
}
