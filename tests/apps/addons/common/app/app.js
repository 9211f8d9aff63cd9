import Application from '@ember/application';
// if gjs
import compatModules from '@embroider/virtual/compat-modules';
// end
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';
import { fixture } from './fixture';

let modules;
// if gjs
modules = compatModules;
// end

export default class App extends Application {
  modulePrefix = 'launchpad';
  Resolver = modules ? Resolver.withModules(modules) : Resolver;
}

loadInitializers(App, 'launchpad', modules);

fixture.app = App.create({ name: 'launchpad', rootElement: '#app' });
