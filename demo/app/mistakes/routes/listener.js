import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ListenerRoute extends Route {
  // Mistake: the template needs this service, and cannot read its route.
  @service plan;

  model() {
    return { first_name: 'Ada', plays: 12 };
  }
}
