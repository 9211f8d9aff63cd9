// if modules
import Ember from 'ember';
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';

const App = Ember.Application.extend({ modulePrefix: 'shelf', Resolver });

loadInitializers(App, 'shelf');

fixture.shelf.start({
  createApp: (properties) => App.create({ name: 'shelf', ...properties }),
  ownerOf: Ember.getOwner,
  run: Ember.run,
  get: Ember.get,
  set: Ember.set,
});

export default App;
// end
