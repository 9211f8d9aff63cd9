import Ember from 'ember';

export default Ember.Controller.extend({
  // if queryParams
  queryParams: ['sort'],
  // end
  sort: 'title',
});
