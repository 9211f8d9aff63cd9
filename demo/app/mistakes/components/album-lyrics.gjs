import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { Request } from '@warp-drive/ember';

export default class AlbumLyrics extends Component {
  @service store;
  @tracked request;

  load = () => (this.request = this.store.request({ url: '/api/lyrics/1', method: 'GET' }));

  <template>
    <button type="button" class="button" {{on "click" this.load}}>Load the lyrics</button>
    {{! Mistake: there is no error block. }}
    {{#if this.request}}<Request @request={{this.request}}><:content>The lyrics.</:content></Request>{{/if}}
  </template>
}
