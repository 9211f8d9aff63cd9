import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ArtistsArtistRoute extends Route {
  @service store;

  model({ artist_id: id }) {
    return this.store.findRecord('artist', id, { backgroundReload: false });
  }
}
