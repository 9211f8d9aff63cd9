import Component from '@glimmer/component';
import { task } from 'ember-concurrency';
import { fixture } from '../fixture';

export default class DroppedTask extends Component {
  save = task({ drop: true }, async () => {
    await new Promise(() => {});
  });

  fail = task(async () => {
    throw new Error('disk is full');
  });

  constructor(...args) {
    super(...args);
    fixture.components.droppedTask = this;
  }

  start = () => {
    this.save.perform();
    this.fail.perform().catch(() => {});
  };
}
