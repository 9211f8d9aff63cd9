import Ember from 'ember';

export default Ember.Route.extend({
  model() {
    return fixture.shelf.posts(this);
  },
});
