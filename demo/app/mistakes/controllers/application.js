import Controller from '@ember/controller';
import { action, computed } from '@ember/object';
import { service } from '@ember/service';

export default class ApplicationController extends Controller {
  @service store;

  plays = 12;
  minutesEach = 3;

  // Mistake: minutesEach is not a dependent key.
  @computed('plays')
  get minutesPlayed() {
    return this.plays * this.minutesEach;
  }

  // Mistake: one request for each song.
  @action loadSongs() {
    for (const id of ['2', '3', '4', '5', '6', '7']) this.store.findRecord('song', id, { reload: true });
  }

  // Mistake: the server refuses an empty title, and the user is not told.
  @action saveBlank() {
    this.store
      .createRecord('song', { title: '', duration: 60 })
      .save()
      .catch(() => {});
  }

  // Mistake: no controller or route has this action.
  @action startShuffle() {
    this.send('shuffle');
  }
}
