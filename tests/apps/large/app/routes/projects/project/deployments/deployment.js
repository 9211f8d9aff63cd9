import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class DeploymentRoute extends Route {
  @service store;

  model({ deployment_id: id }) {
    return this.store.findRecord('deployment', id, { reload: true });
  }
}
