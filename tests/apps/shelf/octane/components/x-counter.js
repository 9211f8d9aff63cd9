import { action, computed } from '@ember/object';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

export default class XCounter extends Component {
  @service audit;

  @tracked count = 0;
  @tracked step = 1;
  @tracked label = 'Clicks';
  @tracked enabled = true;
  @tracked since = new Date('2020-01-02T00:00:00Z');
  @tracked note = null;
  @tracked options = { colour: 'red', sizes: [1, 2, 3] };

  constructor(...args) {
    super(...args);
    fixture.counter = this;
  }

  willDestroy() {
    super.willDestroy();
    if (fixture.counter === this) fixture.counter = undefined;
  }

  @computed('since')
  get sinceDay() {
    return this.since?.toJSON?.()?.slice(0, 10);
  }

  @computed('count')
  get doubled() {
    fixture.counts.computed++;
    return this.count * 2;
  }

  get summary() {
    fixture.counts.getter++;
    return `${this.label}: ${this.count}`;
  }

  get broken() {
    fixture.counts.broken++;
    throw new Error('Broken on purpose');
  }

  @action
  increment() {
    this.count += this.step;
  }
}
