import Ember from 'ember';

export default Ember.Route.extend({
  beforeModel() {
    fixture.shelf.stock(this);
  },
});
