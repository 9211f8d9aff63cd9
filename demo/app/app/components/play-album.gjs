import { on } from '@ember/modifier';
import { action } from '@ember/object';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class PlayAlbum extends Component {
  @service player;

  @action async play() {
    const { player } = this;
    const songs = await this.args.album.songs;
    if (songs.length > 0) player.play(songs[0], songs);
  }

  <template>
    <button type="button" class="button primary" {{on "click" this.play}}>Play album</button>
  </template>
}
