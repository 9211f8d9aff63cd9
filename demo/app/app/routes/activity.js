import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ActivityRoute extends Route {
  @service store;

  model() {
    return this.store.peekAll('activity');
  }
}
