import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class AlbumRoute extends Route {
  @service store;

  model({ album_id: id }) {
    return this.store.findRecord('album', id, { include: 'songs', reload: true });
  }
}
