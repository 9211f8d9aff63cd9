import Controller from '@ember/controller';
import { action } from '@ember/object';
import { tracked } from '@glimmer/tracking';

export default class SongsController extends Controller {
  queryParams = ['search', 'liked'];

  @tracked search = '';
  @tracked liked = false;

  get matches() {
    const search = this.search.trim().toLowerCase();
    return this.model.filter(
      (song) =>
        !song.isNew &&
        (song.liked || !this.liked) &&
        `${song.title} ${song.artistName}`.toLowerCase().includes(search),
    );
  }

  @action setSearch(event) {
    this.search = event.target.value;
  }

  @action setLiked(event) {
    this.liked = event.target.checked;
  }
}
