// if classicViews
import Ember from 'ember';

export default Ember.View.extend({ templateName: 'banner', classNames: ['banner'] });
// end
