import '@ember-data/adapter/json-api';
import '@ember-data/model';
import '@ember-data/serializer/json-api';
import '@ember-data/serializer/transform';
import 'ember-data/store';
