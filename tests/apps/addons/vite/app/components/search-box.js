import Component from '@glimmer/component';
import { cached, tracked } from '@glimmer/tracking';
import { task } from 'ember-concurrency';
import { fixture } from '../fixture';

export default class SearchBox extends Component {
  @tracked term = 'launch';

  constructor(...args) {
    super(...args);
    fixture.components.searchBox = this;
  }

  search = task({ restartable: true }, async (term) => {
    fixture.counts.taskRuns++;
    return [`${term}pad`];
  });

  suggest = task(async () => {
    fixture.counts.taskRuns++;
  });

  @cached get shouted() {
    fixture.counts.computed++;
    return this.term.toUpperCase();
  }
}
