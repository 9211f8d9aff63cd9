import Route from '@ember/routing/route';

fixture.counts.unvisitedModule++;

export default class UnvisitedRoute extends Route {
  constructor(...args) {
    super(...args);
    fixture.counts.unvisitedRoute++;
  }
}
