import Application, { getOwner } from '@ember/application';
import { get, set } from '@ember/object';
import { run } from '@ember/runloop';
// if not lazyModules
import { deprecate, registerDeprecationHandler } from '@ember/debug';
import compatModules from '@embroider/virtual/compat-modules';
// end
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';

let modules;
// if not lazyModules
modules = compatModules;
fixture.shelf.debug = { deprecate, registerDeprecationHandler };
// end

export default class App extends Application {
  modulePrefix = 'shelf';
  Resolver = modules ? Resolver.withModules(modules) : Resolver;
}

loadInitializers(App, 'shelf', modules);

fixture.shelf.start({
  createApp: (properties) => App.create({ name: 'shelf', ...properties }),
  ownerOf: getOwner,
  run,
  get,
  set,
});
