import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { checkout } from '@warp-drive/core/reactive';
import VenueDetails from './venue-details';
import VenueEditor from './venue-editor';

export default class VenuePage extends Component {
  @service store;
  @tracked copy;

  venue = this.store.peekRecord('venue', '1');

  edit = async () => {
    const copy = await checkout(this.venue);
    copy.name = 'Edited hall';
    copy.isOpen = true;
    this.copy = copy;
  };

  <template>
    <button id="edit" type="button" {{on "click" this.edit}}>Edit</button>
    <VenueDetails
      @venue={{this.venue}}
      @address={{this.venue.address}}
      @extras={{this.venue.extras}}
      @doors={{this.venue.doors}}
      @tags={{this.venue.tags}}
    />
    {{#if this.copy}}<VenueEditor @copy={{this.copy}} />{{/if}}
  </template>
}
