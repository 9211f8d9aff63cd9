import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class SongRoute extends Route {
  @service store;

  // Mistake: the param is song_id. A link that passes the song never runs this hook.
  model(params) {
    return this.store.findRecord('song', params.id);
  }
}
