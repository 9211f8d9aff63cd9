import FragmentStore from 'ember-data-model-fragments/store';

export default class Store extends FragmentStore {}
