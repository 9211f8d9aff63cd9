// This code comes after the classic modules, which the build has rewritten into the body of `defineShelf(App)`.
/* global defineShelf */

// if earlyStore
const globalName = (type) => `App.${Ember.String.classify(type)}`;

DS.RESTAdapter.registerTransform('raw', { deserialize: (value) => value, serialize: (value) => value });

// Tests declare their models as later versions do. Ember Data 0.13 needs global names, and a type for each attribute.
fixture.shelf.emberData = {
  Model: DS.Model,
  attr: (type = 'raw', options = {}) => DS.attr(type, options),
  belongsTo: (type, options) => DS.belongsTo(globalName(type), options),
  hasMany: (type, options) => DS.hasMany(globalName(type), options),
};

function defineStore(App) {
  App.Post.reopen({ author: DS.belongsTo(App.Author), comments: DS.hasMany(App.Comment) });
  App.Store = DS.Store.extend({ adapter: App.ApplicationAdapter });
  App.register = (fullName, ...rest) => {
    if (!fullName.startsWith('model:')) return App.__container__.register(fullName, ...rest);
    App[Ember.String.classify(fullName.slice('model:'.length))] = rest[0];
    return Ember.Namespace.processAll();
  };
}
// end

function createApp(properties) {
  const App = Ember.Application.create(properties);
  const name = ['App', 'App2', 'App3', 'App4'].find((each) => !window[each] || window[each].isDestroying);
  window[name] = App;
  defineShelf(App);
  // if earlyStore
  defineStore(App);
  // end
  // if not services
  App.inject('controller:application', 'session', 'service:session');
  // end
  return App;
}

fixture.shelf.start({
  createApp,
  ownerOf: (route) => route.container,
  run: Ember.run,
  get: Ember.get,
  set: Ember.set,
});
