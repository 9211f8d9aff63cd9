import Ember from 'ember';

export default Ember.Component.extend({ tagName: 'aside', classNames: ['side-note'] });
