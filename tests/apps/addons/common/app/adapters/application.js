import RESTAdapter from '@ember-data/adapter/rest';

export default class ApplicationAdapter extends RESTAdapter {
  namespace = 'api';

  shouldBackgroundReloadRecord() {
    return false;
  }
}
