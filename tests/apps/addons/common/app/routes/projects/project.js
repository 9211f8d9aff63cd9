import Route from '@ember/routing/route';

export default class ProjectRoute extends Route {
  model({ project_slug }) {
    return this.modelFor('projects').find(({ slug }) => slug === project_slug);
  }

  serialize({ slug }) {
    return { project_slug: slug };
  }
}
