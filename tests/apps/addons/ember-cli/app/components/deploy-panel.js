import { service } from '@ember/service';
import { htmlSafe } from '@ember/template';
import Component from '@glimmer/component';
import { dropTask, task } from 'ember-concurrency';
import { fixture } from '../fixture';

export default class DeployPanel extends Component {
  @service audit;
  barStyle = htmlSafe('width: 139px');

  constructor(...args) {
    super(...args);
    fixture.components.deployPanel = this;
  }

  @dropTask *save(target) {
    fixture.counts.taskRuns++;
    const outcome = yield new Promise((resolve, reject) => (fixture.server = { resolve, reject }));
    return `${outcome} to ${target}`;
  }

  @task *rollBack() {
    fixture.counts.taskRuns++;
    yield;
  }

  check = task(async () => {
    fixture.counts.taskRuns++;
    return 'healthy';
  });

  get summary() {
    fixture.counts.getter++;
    return this.save.lastSuccessful?.value;
  }
}
