import Application, { getOwner } from '@ember/application';
import { get, set } from '@ember/object';
import { run } from '@ember/runloop';
// if not lazyModules
import compatModules from '@embroider/virtual/compat-modules';
// end
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';

export default class App extends Application {
  modulePrefix = 'shelf';
  // if lazyModules
  Resolver = Resolver;
  // end
  // if not lazyModules
  // oxlint-disable-next-line no-dupe-class-members -- a build keeps only one of the two
  Resolver = Resolver.withModules(compatModules);
  // end
}

// if lazyModules
loadInitializers(App, 'shelf');
// end
// if not lazyModules
loadInitializers(App, 'shelf', compatModules);
// end

fixture.shelf.start({
  createApp: (properties) => App.create({ name: 'shelf', ...properties }),
  ownerOf: getOwner,
  run,
  get,
  set,
});
