import { on } from '@ember/modifier';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

const CartStatus = <template><b>{{@status}}</b></template>;

export default class ShoppingCart extends Component {
  // Mistake: these two are not tracked.
  total = 12;
  status = 'One album';

  @tracked albums = ['Salt and Cinder'];
  @tracked delivery = { days: 2 };
  @tracked discount = 0;

  get toPay() {
    return this.total - this.discount;
  }

  add = () => {
    this.total += 9;
    this.status = 'Several albums';
    // Mistake: an array and a plain object are changed in place.
    this.albums.push('Low Tide');
    this.delivery.days += 1;
  };

  <template>
    <CartStatus @status={{this.status}} />:
    {{#each this.albums as |album|}}<i>{{album}}</i>, {{/each}}
    ${{this.total}} (${{this.toPay}} to pay), in {{this.delivery.days}} days.
    <button type="button" class="button" {{on "click" this.add}}>Add an album</button>
  </template>
}
