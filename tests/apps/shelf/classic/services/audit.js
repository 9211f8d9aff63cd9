// if services
import Ember from 'ember';

export default Ember.Service.extend({
  init(...args) {
    this._super(...args);
    fixture.counts.audit++;
  },
});
// end
