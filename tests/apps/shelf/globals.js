// This code comes after the classic modules, which the build has rewritten into the body of `defineShelf(App)`.
/* global defineShelf */

function createApp(properties) {
  const App = Ember.Application.create(properties);
  const name = ['App', 'App2', 'App3', 'App4'].find((each) => !window[each] || window[each].isDestroying);
  window[name] = App;
  defineShelf(App);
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
