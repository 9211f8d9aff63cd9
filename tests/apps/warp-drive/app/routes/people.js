import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class PeopleRoute extends Route {
  @service store;

  async model() {
    const { content } = await this.store.request({ url: '/api/people', method: 'GET' });
    return content.data;
  }
}
