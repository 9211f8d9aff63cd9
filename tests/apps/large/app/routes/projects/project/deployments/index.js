import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class DeploymentsIndexRoute extends Route {
  @service store;

  async model() {
    const project = this.modelFor('projects.project').slug;
    await Promise.all(['commit', 'build'].map((type) => this.store.query(type, { project })));
    return this.store.query('deployment', { project, sort: '-createdAt' });
  }
}
