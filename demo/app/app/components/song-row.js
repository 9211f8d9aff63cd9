import { action } from '@ember/object';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class SongRow extends Component {
  @service player;
  @service notices;

  get isCurrent() {
    return this.player.song === this.args.song;
  }

  @action async play() {
    const { player } = this;
    // An album's songs are an async relationship.
    player.play(this.args.song, await this.args.queue);
  }

  @action async toggleLike() {
    const { song } = this.args;
    song.liked = !song.liked;
    try {
      await song.save();
    } catch {
      song.rollbackAttributes();
      this.notices.show(`Could not save “${song.title}”`);
    }
  }

  @action async delete() {
    const { song } = this.args;
    const { title } = song;
    const { notices, player } = this;
    player.forget(song);
    try {
      await song.destroyRecord();
      notices.show(`Deleted “${title}”`);
    } catch {
      song.rollbackAttributes();
      notices.show(`Could not delete “${title}”`);
    }
  }
}
