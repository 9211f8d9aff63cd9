// The server wraps this file in a function that supplies `traits` and `records`.
/* global traits, records */

const options = Object.fromEntries([
  ...Object.entries(document.documentElement.dataset),
  ...new URLSearchParams(location.search),
]);
const booted = [];
/** The app supplies `createApp`, `ownerOf`, `run`, `get` and `set` from its own copy of Ember. */
let ember;
let sharedApp;
let gate;

const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
const storeOf = (owner) => owner.lookup(traits.jsonApi ? 'service:store' : 'store:main');
/** Ember Data 0.13 takes a model's class, where later versions take its name. */
const modelOf = (store, type) => (traits.earlyStore ? store.container.lookupFactory(`model:${type}`) : type);
const allOf = (store, type) => (traits.jsonApi ? store.peekAll(type) : store.all(modelOf(store, type)));

function oneOf(store, type, id) {
  if (traits.earlyStore) return store.recordIsLoaded(modelOf(store, type), id) ? store.find(type, id) : null;
  return traits.jsonApi ? store.peekRecord(type, id) : store.getById(type, id);
}

/** Ember Data 0.13 loads a row in the form in which its REST adapter would get it. */
function withIdKeys({ author, comments, ...attributes }) {
  return { ...attributes, author_id: author, comment_ids: comments };
}

/** This makes a copy, because Ember Data 1.0 keeps and changes what it is given. */
function revived(row) {
  const copy = { ...row, id: String(row.id) };
  if (typeof row.date === 'string') copy.date = new Date(row.date);
  if (row.comments) copy.comments = [...row.comments];
  return copy;
}

function resource(type, { id, author, comments, ...attributes }) {
  const relationships = {};
  if (author !== undefined) relationships.author = { data: author && { type: 'author', id: author } };
  if (comments) relationships.comments = { data: comments.map((id) => ({ type: 'comment', id })) };
  return { type, id, attributes, relationships };
}

function put(store, type, rows, lazily) {
  const copies = rows.map(revived);
  ember.run(() => {
    if (traits.earlyStore) return store.loadMany(modelOf(store, type), rows.map(withIdKeys));
    if (!traits.jsonApi) return store.pushMany(type, copies);
    const payload = { data: copies.map((row) => resource(type, row)) };
    return lazily && traits.lazyRecords ? store._push(payload) : store.push(payload);
  });
}

const plainPosts = records.post.map((row) => ({
  ...revived(row),
  author: records.author.find(({ id }) => id === row.author),
}));

function rootFor(selector) {
  if (!document.querySelector(selector)) {
    document.body.append(Object.assign(document.createElement('div'), { id: selector.slice(1) }));
  }
  return document.querySelector(selector);
}

/** The app's own code calls these. */
const shelf = {
  itemCount: Number(options.components ?? 3),
  start(framework) {
    ember = framework;
    if (options.boot !== 'manual') void fixture.boot({ location: options.location });
  },
  stock(route) {
    if (!traits.store || options.store === 'none') return;
    const store = storeOf(ember.ownerOf(route));
    for (const [type, rows] of Object.entries(records)) put(store, type, rows, true);
  },
  posts(route) {
    const posts = traits.store ? allOf(storeOf(ember.ownerOf(route)), 'post') : plainPosts;
    if (!gate) return posts;
    // A record array of Ember Data 0.13 is a promise of itself, which a native promise would follow for ever.
    return (traits.earlyStore ? window.Ember.RSVP.resolve(gate.opened) : gate.opened).then(() => posts);
  },
  post(route, id) {
    if (!traits.store) return plainPosts.find((post) => post.id === id);
    const store = storeOf(ember.ownerOf(route));
    return (
      oneOf(store, 'post', id) ?? (traits.jsonApi ? store.findRecord('post', id) : store.find('post', id))
    );
  },
};

const fixture = {
  shelf,
  counter: undefined,
  counts: {
    getter: 0,
    computed: 0,
    broken: 0,
    unusedArgument: 0,
    audit: 0,
    unvisitedRoute: 0,
    unvisitedModule: 0,
    records: 0,
  },

  get app() {
    return booted.at(-1)?.app;
  },
  get owner() {
    return booted.at(-1)?.instance ?? fixture.app?.__deprecatedInstance__ ?? fixture.app?.__container__;
  },
  get container() {
    return (booted.at(-1)?.instance ?? fixture.app)?.__container__;
  },

  lookup: (name) => fixture.container.lookup(name),
  store: () => (traits.store ? storeOf(fixture.container) : undefined),
  run: (job) => ember.run(job),
  get: (object, key) => ember.get(object, key),
  set: (object, key, value) => void ember.run(() => ember.set(object, key, value)),

  peek: (type, id) => ember.run(() => oneOf(fixture.store(), type, String(id))),
  create: (type, attributes) =>
    ember.run(() => fixture.store().createRecord(modelOf(fixture.store(), type), attributes)),
  push: (type, rows) => put(fixture.store(), type, rows, false),
  load: (type, rows) => put(fixture.store(), type, rows, true),
  materialised: () => fixture.counts.records,
  instantiated() {
    // Up to 1.7 the cache is an InheritingDict.
    const { cache } = fixture.container;
    return Object.keys(cache.dict ?? cache).toSorted();
  },

  async visit(url) {
    const transition = ember.run(() => fixture.lookup('router:main').transitionTo(url));
    await Promise.resolve(transition).catch((error) => {
      if (error?.name !== 'TransitionAborted') throw error;
    });
    await pause();
  },
  hold() {
    gate = {};
    gate.opened = new Promise((resolve) => (gate.open = resolve));
  },
  release() {
    gate?.open();
    gate = undefined;
  },

  async boot({ rootElement, location = 'none', instanceOnly = false } = {}) {
    rootElement ??= document.querySelector('#app') ? '#app' : 'body';
    const root = rootFor(rootElement);
    if (instanceOnly) {
      sharedApp ??= ember.run(() => ember.createApp({ autoboot: false, routerLocation: 'none' }));
      booted.push({ app: sharedApp, instance: await ember.run(() => sharedApp.visit('/', { rootElement })) });
    } else {
      booted.push({ app: ember.run(() => ember.createApp({ rootElement, routerLocation: location })) });
    }
    while (!root.querySelector('.shelf-title')) await pause();
  },
  destroy() {
    const { app, instance } = booted.pop();
    ember.run(() => (instance ?? app).destroy());
  },
};

window.fixture = fixture;
