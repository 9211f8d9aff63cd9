import Application from '@ember/application';
import compatModules from '@embroider/virtual/compat-modules';
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';
import { fixture } from './fixture';

export default class App extends Application {
  modulePrefix = 'fleet';
  Resolver = Resolver.withModules(compatModules);
}

loadInitializers(App, 'fleet', compatModules);

fixture.app = App.create({ name: 'fleet', rootElement: '#app' });
