// Only tests use this module.
import { get, set } from '@ember/object';
import { run } from '@ember/runloop';

export const fixture = {
  app: undefined,
  components: {},

  get owner() {
    return fixture.app.__deprecatedInstance__;
  },

  lookup: (name) => fixture.owner.lookup(name),
  store: () => fixture.lookup('service:store'),
  run: (job) => run(job),
  get: (object, key) => get(object, key),
  set: (object, key, value) => void run(() => set(object, key, value)),
  peek: (type, id) => fixture.store().peekRecord(type, String(id)),

  async visit(url) {
    await run(() => fixture.lookup('router:main').transitionTo(url));
    await new Promise(requestAnimationFrame);
  },
};

window.fixture = fixture;
