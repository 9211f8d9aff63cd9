import Ember from 'ember';

export default Ember.Route.extend({
  model(params) {
    return fixture.shelf.post(this, params.post_id);
  },
});
