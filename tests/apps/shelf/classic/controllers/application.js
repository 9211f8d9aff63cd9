import Ember from 'ember';

export default Ember.Controller.extend({
  // if services
  session: Ember.inject.service(),
  // end
});
