import Ember from 'ember';

export default Ember.Controller.extend({
  items: Ember.computed(() => Array.from({ length: fixture.shelf.itemCount }, (_, index) => index + 1)),
});
