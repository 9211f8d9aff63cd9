// if store
import DS from 'ember-data';

export default DS.Model.extend({
  name: DS.attr('string'),

  init(...args) {
    this._super(...args);
    fixture.counts.records++;
  },
});
// end
