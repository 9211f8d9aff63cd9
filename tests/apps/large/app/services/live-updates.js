import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';

/** Keeps a long poll open for the events of the current project. */
export default class LiveUpdatesService extends Service {
  @service store;
  @tracked project;

  async follow(project) {
    if (this.project === project) return;
    this.project = project;
    while (this.project === project) await this.store.query('event', { project: project.slug, wait: 30 });
  }
}
