import Ember from 'ember';

export default (Ember.Service ?? Ember.Object).extend({ userName: 'Ada' });
