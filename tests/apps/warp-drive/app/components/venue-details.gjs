import Component from '@glimmer/component';

export default class VenueDetails extends Component {
  <template>
    <p class="details">{{@venue.name}} {{@address.city}} {{@extras.colour}} {{@venue.isOpen}} {{@doors.length}} {{@tags.length}}</p>
  </template>
}
