import Component from '@glimmer/component';

export default class VenueEditor extends Component {
  <template><p class="copy">{{@copy.name}}</p></template>
}
