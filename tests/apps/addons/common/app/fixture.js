// Only tests use this module. The app itself only adds to `counts` and names its components in `components`.
import { getOwner } from '@ember/application';
import ClassicComponent, { setComponentTemplate } from '@ember/component';
import Helper from '@ember/component/helper';
import templateOnly from '@ember/component/template-only';
import Controller from '@ember/controller';
import EmberObject, { action, computed, get, set } from '@ember/object';
import Route from '@ember/routing/route';
import * as runloop from '@ember/runloop';
import Service, { service } from '@ember/service';
import { htmlSafe } from '@ember/template';
import { createTemplateFactory } from '@ember/template-factory';
import * as waiters from '@ember/test-waiters';
import Model, { attr, belongsTo, hasMany } from '@ember-data/model';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { createCache, getValue } from '@glimmer/tracking/primitives/cache';
import { Changeset } from 'ember-changeset';
import * as concurrency from 'ember-concurrency';
import { array, fragment, fragmentArray, fragmentOwner } from 'ember-data-model-fragments/attributes';
import Fragment from 'ember-data-model-fragments/fragment';
import Modifier, { modifier } from 'ember-modifier';
import * as resources from 'ember-resources';
import * as builtIns from 'tracked-built-ins';
// if gjs
import * as collections from '@ember/reactive/collections';
import { buildTask } from 'ember-concurrency/async-arrow-runtime';
// end

const { run } = runloop;
const pause = () => new Promise((resolve) => setTimeout(resolve, 5));

/** The server compiles the template with this build's own compiler, and answers with an expression. */
async function compile(text, moduleName) {
  const response = await fetch(`/compile-template?module=${moduleName}`, { method: 'POST', body: text });
  if (!response.ok) throw new Error(await response.text());
  // oxlint-disable-next-line no-eval
  return createTemplateFactory((0, eval)(`(${await response.text()})`));
}

export const fixture = {
  app: undefined,
  components: {},
  counts: { getter: 0, computed: 0, audit: 0, records: 0, taskRuns: 0, validations: 0, resources: 0 },

  imports: {
    Component,
    ClassicComponent,
    Controller,
    EmberObject,
    Helper,
    Route,
    Service,
    action,
    computed,
    createCache,
    getOwner,
    getValue,
    htmlSafe,
    service,
    tracked,
    runloop,
    waiters,
    Model,
    attr,
    belongsTo,
    hasMany,
    Fragment,
    array,
    fragment,
    fragmentArray,
    fragmentOwner,
    Changeset,
    Modifier,
    modifier,
    builtIns,
    concurrency,
    resources,
    // if gjs
    buildTask,
    collections,
    // end
  },

  get owner() {
    return fixture.app.__deprecatedInstance__;
  },
  get container() {
    return fixture.owner.__container__;
  },

  lookup: (name) => fixture.owner.lookup(name),
  store: () => fixture.lookup('service:store'),
  run: (job) => run(job),
  get: (object, key) => get(object, key),
  set: (object, key, value) => void run(() => set(object, key, value)),
  peek: (type, id) => fixture.store().peekRecord(type, String(id)),
  instantiated: () => Object.keys(fixture.container.cache).toSorted(),

  async visit(url) {
    const transition = run(() => fixture.lookup('router:main').transitionTo(url));
    await Promise.resolve(transition).catch((error) => {
      if (error?.name !== 'TransitionAborted') throw error;
    });
    await pause();
  },

  /** Does what `@decorator key = initializer()` does in a class body, which a browser cannot parse. */
  decorate(Class, key, decorator, initializer = null) {
    const field = { configurable: true, enumerable: true, writable: true, initializer };
    Object.defineProperty(Class.prototype, key, decorator(Class.prototype, key, field));
  },
  register: (name, value, options) => fixture.owner.register(name, value, options),
  async addTemplate(name, text) {
    fixture.register(`template:${name}`, await compile(text, `launchpad/templates/${name}.hbs`));
  },
  async addComponent(name, text, Class = templateOnly(undefined, name)) {
    const template = await compile(text, `launchpad/components/${name}.hbs`);
    fixture.register(`component:${name}`, setComponentTemplate(template, Class));
  },
  async show(text) {
    const content = setComponentTemplate(await compile(text, 'launchpad/scratch.hbs'), templateOnly());
    await fixture.visit('/scratch');
    fixture.set(fixture.lookup('controller:scratch'), 'content', content);
    await pause();
  },
};

window.fixture = fixture;
