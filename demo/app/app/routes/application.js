import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ApplicationRoute extends Route {
  @service store;

  queryParams = { activities: { refreshModel: true } };

  async model({ activities }) {
    await Promise.all([
      this.store.findAll('artist', { include: 'albums.songs', reload: true }),
      this.store.query('activity', activities ? { limit: activities } : {}),
    ]);
    return { activities: this.store.peekAll('activity') };
  }
}
