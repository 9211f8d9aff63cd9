// Evaluated in the shelf app's page. It holds what it watches weakly.
(() => {
  let watched = [];
  let lastId = 1000;
  const watch = (kind, ...objects) => watched.push(...objects.map((object) => [kind, new WeakRef(object)]));
  const debug = () =>
    fixture.shelf.debug ??
    (window.requirejs?.has('@ember/debug/lib/handlers') ? require('@ember/debug') : Ember);

  /** Gives every recorder something that leads to a component, as `this`, and to a record. */
  function stir(record) {
    const RsvpPromise = window.fixture.app._bootPromise?.constructor ?? Ember.RSVP.Promise;
    const ignore = () => {};
    new RsvpPromise(ignore, 'never settles').then(() => this);
    RsvpPromise.resolve({ component: this, records: [record] }, 'holds both');
    RsvpPromise.reject(Object.assign(new Error('Refused'), { record })).then(null, ignore);
    debug().deprecate('Stirring is going', false, {
      id: 'soak.stir',
      until: '99.0.0',
      for: 'soak',
      since: { enabled: '1.0.0' },
    });
    try {
      fixture.lookup('controller:posts').send('lost', this, record);
    } catch {
      // Nothing handles it, which the Problems tab reports.
    }
  }

  /** Ember Data itself keeps unloaded records in these two places, which would hide a leak of ours. */
  function releaseUnloaded(store) {
    const isGone = (key) => /post-(4|\d{4,})$/.test(key.lid ?? key);
    const table = (store._requestCache ?? store._fetchManager?.requestCache)?._subscriptions ?? {};
    if (table instanceof Map) for (const key of [...table.keys()].filter(isGone)) table.delete(key);
    else for (const key of Object.keys(table).filter(isGone)) delete table[key];
    const posts = fixture.get(fixture.lookup('controller:posts'), 'model');
    const length = fixture.run(() => fixture.get(posts, 'length'));
    // An ArrayProxy empties its cache only when it is read past what changed.
    if (Object.hasOwn(posts, '_objects')) posts.objectAt(length);
  }

  /** Six transitions, after which the app has no use for the component and the records that they made. */
  const round = [
    async () => {
      await fixture.visit('/');
      const { counter } = fixture;
      fixture.push('post', [{ id: String(++lastId), title: `Soak ${lastId}`, views: 0 }]);
      // Otherwise the panel would be the first to use this model, which makes Ember apply the class's mixins.
      fixture.push('tag', [{ id: '1', name: 'Used' }]);
      const record = fixture.peek('post', lastId);
      watch('components', counter);
      watch('elements', document.querySelector('.counter'));
      watch('records', record);
      fixture.set(counter, 'count', 1);
      fixture.run(() => stir.call(counter, record));
    },
    async () => {
      await fixture.visit('/posts');
      fixture.set(fixture.peek('post', lastId), 'views', 1);
    },
    () => fixture.visit(`/posts/${lastId}`),
    async () => {
      await fixture.visit('/posts/4');
      watch('records', fixture.peek('post', 4));
      for (let times = 0; times < 4; times++) await fixture.run(() => fixture.peek('post', 4).reload());
    },
    () => fixture.visit('/posts/1'),
    async () => {
      await fixture.visit('/about');
      for (const record of [fixture.peek('post', 4), fixture.peek('post', lastId)]) {
        fixture.run(() => (record.rollbackAttributes ?? record.rollback).call(record));
        fixture.run(() => record.unloadRecord());
      }
      releaseUnloaded(fixture.store());
    },
  ];

  /** Lists every object that is reachable through data properties, with its path. */
  function reachable() {
    const paths = new Map([
      [window, 'window'],
      [fixture.app, 'app'],
      [fixture.container, 'container'],
    ]);
    const meet = (value, path) => Object(value) === value && !paths.has(value) && paths.set(value, path);
    for (const [object, path] of paths) {
      meet(Reflect.getPrototypeOf(object), `${path}.__proto__`);
      for (const [key, { value }] of slotsOf(object)) meet(value, `${path}.${String(key)}`);
      try {
        if (object instanceof Map) Map.prototype.forEach.call(object, (each) => meet(each, `${path}.get()`));
      } catch {
        // The object is a Map's prototype, or only looks like a Map.
      }
    }
    return paths;
  }

  function slotsOf(object) {
    try {
      const keys = Reflect.ownKeys(object).filter((key) => typeof key !== 'string' || !/^\d+$/.test(key));
      return new Map(keys.map((key) => [key, Reflect.getOwnPropertyDescriptor(object, key) ?? {}]));
    } catch {
      return new Map();
    }
  }

  const numbers = new WeakMap();
  let lastNumber = 0;
  const numberOf = (each) =>
    typeof each === 'function' ? (numbers.get(each) ?? numbers.set(each, ++lastNumber).get(each)) : '';
  /** Data may change. Which functions a property holds, and its flags, may not. */
  const describe = ({ value, get, set, writable, enumerable, configurable }) =>
    [numberOf(value), numberOf(get), numberOf(set), writable, enumerable, configurable].join();
  const shapeOf = (object) => new Map([...slotsOf(object)].map(([key, slot]) => [key, describe(slot)]));
  let shapes = [];

  window.soak = {
    step: (index) => round[index % round.length]().then(() => {}),

    async bootTestApp(instanceOnly) {
      await fixture.boot({ rootElement: '#second', instanceOnly });
      watch('apps', fixture.container, ...(instanceOnly ? [] : [fixture.app]));
    },
    async useTestApp() {
      fixture.run(() => stir.call(fixture.counter, fixture.peek('post', 1)));
      await fixture.visit('/posts/4');
    },
    destroyTestApp() {
      fixture.destroy();
      fixture.counter = undefined;
      document.querySelector('#second').remove();
    },

    forget: () => void (watched = []),
    alive() {
      const counts = { components: 0, elements: 0, records: 0, apps: 0 };
      for (const [kind, reference] of watched) if (reference.deref()) counts[kind]++;
      return counts;
    },
    /** Makes the survivors easy to find in a heap snapshot. */
    markSurvivors(references = watched.map(([, reference]) => reference)) {
      class SoakSurvivor {
        reference;
      }
      soak.survivors = references.map((reference) => Object.assign(new SoakSurvivor(), { reference }));
    },

    snapshotShapes() {
      shapes = [...reachable()].map(([object, path]) => [new WeakRef(object), path, shapeOf(object)]);
      return shapes.length;
    },
    /** The properties that were added, removed or redefined since `snapshotShapes`. */
    changedShapes: () =>
      shapes.flatMap(([reference, path, before]) => {
        const object = reference.deref();
        const after = object && object !== soak ? shapeOf(object) : before;
        return [...new Set([...before.keys(), ...after.keys()])]
          .filter((key) => before.get(key) !== after.get(key))
          .map((key) => `${path}.${String(key)}`);
      }),
  };
})();
