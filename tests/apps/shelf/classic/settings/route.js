// if pods
import Ember from 'ember';

export default Ember.Route.extend();
// end
