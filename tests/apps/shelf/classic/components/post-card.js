import Ember from 'ember';

export default Ember.Component.extend({ tagName: 'article', classNames: ['post-card'] });
