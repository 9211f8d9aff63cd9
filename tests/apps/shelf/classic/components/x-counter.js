import Ember from 'ember';
import Resettable from 'shelf/mixins/resettable';

const XCounter = Ember.Component.extend(Resettable, {
  classNames: ['counter'],
  // if services
  audit: Ember.inject.service(),
  // end

  init(...args) {
    this._super(...args);
    this.setProperties({
      count: 0,
      step: 1,
      label: 'Clicks',
      enabled: true,
      since: new Date('2020-01-02T00:00:00Z'),
      note: null,
      options: { colour: 'red', sizes: [1, 2, 3] },
    });
    fixture.counter = this;
  },

  willDestroy(...args) {
    this._super(...args);
    if (fixture.counter === this) fixture.counter = undefined;
  },

  sinceDay: Ember.computed('since', function () {
    return this.get('since')?.toJSON?.()?.slice(0, 10);
  }),

  doubled: Ember.computed('count', function () {
    fixture.counts.computed++;
    return this.get('count') * 2;
  }),

  actions: {
    increment() {
      this.incrementProperty('count', this.get('step'));
    },
  },
});

// `extend` would run a getter once and keep its value.
Object.defineProperties(XCounter.prototype, {
  summary: {
    configurable: true,
    get() {
      fixture.counts.getter++;
      return `${this.get('label')}: ${this.get('count')}`;
    },
  },
  broken: {
    configurable: true,
    get() {
      fixture.counts.broken++;
      throw new Error('Broken on purpose');
    },
  },
});

export default XCounter;
