import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class SongsRoute extends Route {
  @service store;

  queryParams = { search: { replace: true } };

  model() {
    return this.store.peekAll('song');
  }
}
