import { later } from '@ember/runloop';
import { buildWaiter } from '@ember/test-waiters';
import Component from '@glimmer/component';
import { task, timeout } from 'ember-concurrency';
import { fixture } from '../fixture';

const waiter = buildWaiter('launchpad:upload');

export default class NeverSettles extends Component {
  poll = task(async () => {
    while (true) await timeout(3000);
  });

  constructor(...args) {
    super(...args);
    fixture.components.neverSettles = this;
  }

  start = () => {
    later(function reminder() {}, 600_000);
    waiter.beginAsync();
    this.poll.perform();
  };
}
