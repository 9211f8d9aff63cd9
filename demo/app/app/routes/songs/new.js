import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class SongsNewRoute extends Route {
  @service store;

  model() {
    return this.store.createRecord('song', {
      title: 'Untitled',
      duration: 180,
      plays: 0,
      liked: false,
      addedAt: new Date(),
      album: this.store.peekAll('album')[0],
    });
  }

  resetController({ model: song }, isExiting) {
    if (isExiting && song.isNew && !song.isSaving) song.rollbackAttributes();
  }
}
