// if store
export { default } from 'ember-data/store';
// end
