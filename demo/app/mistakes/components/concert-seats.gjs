import { on } from '@ember/modifier';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

class SeatTicket extends Component {
  // Mistake: the parent has just rendered the number that this changes.
  constructor(owner, args) {
    super(owner, args);
    args.takeSeat();
  }

  <template>One is yours.</template>
}

export default class ConcertSeats extends Component {
  @tracked seats = 40;
  @tracked isBooked = false;

  book = () => (this.isBooked = true);
  takeSeat = () => this.seats--;

  <template>
    <button type="button" class="button" {{on "click" this.book}}>Book a seat</button>
    {{#if this.isBooked}}{{this.seats}} seats are left. <SeatTicket @takeSeat={{this.takeSeat}} />{{/if}}
  </template>
}
