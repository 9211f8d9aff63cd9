import FragmentSerializer from 'ember-data-model-fragments/serializer';

export default class ApplicationSerializer extends FragmentSerializer {}
