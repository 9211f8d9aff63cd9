import { on } from '@ember/modifier';
import { action } from '@ember/object';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import CoverArt from 'kindling/components/cover-art';
import formatDuration from 'kindling/helpers/format-duration';

export default class PlayerBar extends Component {
  @service player;

  get isIdle() {
    return !this.player.song;
  }

  @action setVolume(event) {
    this.player.volume = Number(event.target.value);
  }

  <template>
    <footer class="player-bar {{if this.isIdle 'idle'}}" aria-label="Player">
      <CoverArt @album={{this.player.song.album}} />
      <span class="names">
        <strong>{{if this.isIdle "Nothing playing" this.player.song.title}}</strong>
        <span class="muted">{{if this.isIdle "Pick a song" this.player.song.artistName}}</span>
      </span>
      <button
        type="button"
        class="icon round {{if this.player.isPlaying 'pause' 'play'}}"
        aria-label={{if this.player.isPlaying "Pause" "Resume"}}
        disabled={{this.isIdle}}
        {{on "click" this.player.toggle}}
      ></button>
      <button type="button" class="icon skip" aria-label="Next song" disabled={{this.isIdle}} {{on "click" this.player.next}}></button>
      <span class="muted figure">{{formatDuration this.player.position}}</span>
      <progress aria-label="Progress" value={{this.player.progress}}></progress>
      <span class="muted figure">{{formatDuration this.player.song.duration}}</span>
      <input class="wide-only" type="range" aria-label="Volume" value={{this.player.volume}} {{on "input" this.setVolume}} />
    </footer>
  </template>
}
