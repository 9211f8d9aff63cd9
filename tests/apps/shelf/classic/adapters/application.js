// if store
import DS from 'ember-data';

export default (DS.JSONAPIAdapter ?? DS.RESTAdapter).extend({
  namespace: 'api',
  // if not jsonApi
  // if not earlyStore
  ajaxError(response, ...rest) {
    if (response?.status !== 422) return this._super(response, ...rest);
    return new DS.InvalidError(JSON.parse(response.responseText).errors);
  },
  // end
  // end
});
// end
