import Route from '@ember/routing/route';
import { service } from '@ember/service';

const types = ['environment', 'domain', 'environment-variable'];

export default class ProjectRoute extends Route {
  @service liveUpdates;
  @service store;

  model({ project_slug: slug }) {
    return this.store.peekAll('project').find((project) => project.slug === slug);
  }

  afterModel(project) {
    void this.liveUpdates.follow(project);
    return Promise.all(types.map((type) => this.store.query(type, { project: project.slug })));
  }

  serialize(project) {
    return { project_slug: project.slug };
  }
}
