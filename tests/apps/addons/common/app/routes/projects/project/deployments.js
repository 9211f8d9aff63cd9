import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class DeploymentsRoute extends Route {
  @service store;

  model() {
    return this.store.query('deployment', { project: this.modelFor('projects.project').id });
  }
}
