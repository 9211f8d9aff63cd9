import type { CheckFixture } from './fixture.ts';

export const abandonedRecord: CheckFixture = {
  part: (wrong) => ({
    routes: `this.route('compose');`,
    // The basket is made in a hook too, but is no route's model.
    script: `
      App.Note = DS.Model.extend();
      App.Basket = DS.Model.extend();
      App.ComposeRoute = Ember.Route.extend({
        beforeModel() { App.basket ??= this.store.createRecord('basket'); },
        model() { return this.store.createRecord('note'); },
        deactivate() { ${wrong ? '' : 'this.currentModel.deleteRecord();'} },
      });`,
    steps: [`go('/compose')`, `go('/')`, `go('/compose')`, `go('/')`],
  }),
  says: ['The route compose left 2 unsaved note records behind'],
  explains: 'It creates one for its model on each visit',
};
