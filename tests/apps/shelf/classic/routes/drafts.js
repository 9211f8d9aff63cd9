import Ember from 'ember';

export default Ember.Route.extend({ controllerName: 'posts', templateName: 'about' });
