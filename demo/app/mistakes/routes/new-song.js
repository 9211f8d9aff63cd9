import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class NewSongRoute extends Route {
  @service store;

  // Mistake: nothing discards this record when the user leaves.
  model() {
    return this.store.createRecord('song', { title: 'Untitled' });
  }
}
