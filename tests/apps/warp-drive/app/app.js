import '@warp-drive/ember/install';
import Application from '@ember/application';
import { A } from '@ember/array';
import DataAdapter from '@ember/debug/data-adapter';
import EmberObject, { get, set } from '@ember/object';
import { run } from '@ember/runloop';
import compatModules from '@embroider/virtual/compat-modules';
import { checkout } from '@warp-drive/core/reactive';
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';
import { counts } from './schemas';

export default class App extends Application {
  modulePrefix = 'shelf';
  Resolver = Resolver.withModules(compatModules);
}

loadInitializers(App, 'shelf', compatModules);

const app = App.create({ name: 'venues', rootElement: '#app' });

const fixture = {
  app,
  counts,
  checkout,
  /** The build has no loader, so these are for code that a test adds. */
  ember: { A, DataAdapter, Object: EmberObject },
  run,
  get,
  get owner() {
    return app.__deprecatedInstance__;
  },
  get container() {
    return app.__container__;
  },
  lookup: (name) => app.__container__.lookup(name),
  store: () => fixture.lookup('service:store'),
  peek: (type, id) => fixture.store().peekRecord(type, String(id)),
  set: (object, key, value) => void run(() => set(object, key, value)),
  async visit(url) {
    await fixture.lookup('service:router').transitionTo(url);
    await new Promise((resolve) => setTimeout(resolve, 5));
  },
};

window.fixture = fixture;
