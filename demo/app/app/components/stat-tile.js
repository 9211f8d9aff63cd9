import Component from '@ember/component';
import { computed } from '@ember/object';

export default class StatTile extends Component {
  classNames = ['stat-tile'];

  @computed('value')
  get formatted() {
    return Number(this.value ?? 0).toLocaleString('en');
  }
}
