import { on } from '@ember/modifier';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

class AlbumPrice extends Component {
  // Mistake: not every album has a price.
  get amount() {
    return this.args.album.price.toFixed(2);
  }

  <template>{{@album.title}} ${{this.amount}}, </template>
}

export default class PriceList extends Component {
  @tracked albums = [{ title: 'Salt and Cinder', price: 12 }];

  showMore = () => {
    this.albums = [...this.albums, { title: 'Low Tide', price: 9 }, { title: 'Demos' }];
  };

  <template>
    {{#each this.albums as |album|}}<AlbumPrice @album={{album}} />{{/each}}
    <button type="button" class="button" {{on "click" this.showMore}}>Show more prices</button>
  </template>
}
