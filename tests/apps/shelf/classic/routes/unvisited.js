import Ember from 'ember';

fixture.counts.unvisitedModule++;

export default Ember.Route.extend({
  init(...args) {
    this._super(...args);
    fixture.counts.unvisitedRoute++;
  },
});
