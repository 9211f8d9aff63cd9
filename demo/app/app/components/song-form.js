import { action } from '@ember/object';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class SongForm extends Component {
  @service notices;
  @service router;
  @service store;

  get albumChoices() {
    return this.store.peekAll('album').map((album) => ({ album, selected: album === this.args.song.album }));
  }

  @action setTitle(event) {
    this.args.song.title = event.target.value;
  }

  @action setDuration(event) {
    this.args.song.duration = event.target.value === '' ? null : Number(event.target.value);
  }

  @action setAlbum(event) {
    this.args.song.album = this.store.peekRecord('album', event.target.value);
  }

  @action async save(event) {
    event.preventDefault();
    const { song } = this.args;
    const { notices } = this;
    song.track = song.album.hasMany('songs').ids().length;
    try {
      await song.save();
    } catch {
      // The form shows a 422's messages beside their fields. If the form has closed, the user cannot try again.
      if (song.isValid || this.isDestroying) notices.show(`Could not save “${song.title}”`);
      if (this.isDestroying) song.rollbackAttributes();
      return;
    }
    notices.show(`Added “${song.title}”`);
    if (!this.isDestroying) this.router.transitionTo('album', song.album.id);
  }

  @action cancel() {
    this.router.transitionTo('songs.index');
  }
}
