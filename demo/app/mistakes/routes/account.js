import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class AccountRoute extends Route {
  @service router;

  beforeModel() {
    this.router.transitionTo('login');
  }
}
