import Ember from 'ember';

export default Ember.Mixin.create({
  resets: 0,

  startAgain() {
    this.set('count', 0);
    this.incrementProperty('resets');
  },
});
