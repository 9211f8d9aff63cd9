import Route from '@ember/routing/route';
import { service } from '@ember/service';

const types = ['organization', 'user', 'team', 'region', 'notification', 'feature-flag', 'project'];

export default class ApplicationRoute extends Route {
  @service store;

  model() {
    return Promise.all(types.map((type) => this.store.findAll(type)));
  }
}
