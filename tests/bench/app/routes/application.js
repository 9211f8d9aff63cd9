import { getOwner } from '@ember/application';
import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { resolve } from 'rsvp';

class Counters {
  @tracked numbers = [];
  @tracked items = [];
}

export default class ApplicationRoute extends Route {
  @service router;
  @service store;

  model() {
    const { router, store } = this;
    const owner = getOwner(this);
    const counters = new Counters();
    bench.connect({
      render: (length) => (counters.numbers = Array.from({ length }, (_, index) => index + 1)),
      renderItems: (items) => (counters.items = items),
      push: (rows) =>
        store.push({ data: rows.map(({ id, ...attributes }) => ({ type: 'post', id, attributes })) }),
      setViews: (id, views) => (store.peekRecord('post', id).views = views),
      increment: () => bench.firstCounter.count++,
      instantiated: () => Object.keys(owner.__container__.cache),
      register(name, value) {
        owner.register(name, value, { instantiate: false });
        owner.lookup(name);
      },
      resolve,
      visit: (name) => router.transitionTo(name),
      request: (url) => store.request({ url }),
    });
    return counters;
  }
}
