import Route from '@ember/routing/route';

export default class DeploymentsIndexRoute extends Route {
  model() {
    return this.modelFor('projects.project.deployments');
  }
}
