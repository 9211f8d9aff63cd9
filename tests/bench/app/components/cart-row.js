import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

/** Most of what it shows is untracked, which is the costly case for the check for stale values. */
export default class CartRow extends Component {
  @tracked count = 0;

  constructor(...args) {
    super(...args);
    bench.firstCounter ??= this;
  }

  get price() {
    return this.count * this.args.item.price;
  }
}
