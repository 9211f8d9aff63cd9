import Component from '@ember/component';
import { computed } from '@ember/object';
import { task } from 'ember-concurrency';
import { fixture } from '../fixture';

export default Component.extend({
  term: 'launch',

  init(...args) {
    this._super(...args);
    fixture.components.searchBox = this;
  },

  search: task(function* (term) {
    fixture.counts.taskRuns++;
    return yield [`${term}pad`];
  }).restartable(),

  suggest: task(function* () {
    fixture.counts.taskRuns++;
    yield;
  }),

  shouted: computed('term', function () {
    fixture.counts.computed++;
    return this.term.toUpperCase();
  }),
});
