import type { CheckFixture } from './fixture.ts';

export const misspeltName: CheckFixture = {
  part: (wrong) => ({
    routes: `this.route('bands'); this.route('tours'); this.route('gig'); this.route('todos');`,
    // A base class and an item controller also have names that are near a route's.
    script: `
      App.${wrong ? 'BandRoute' : 'BandsRoute'} = Ember.Route.extend({ model: () => [] });
      App.TourRoute = Ember.Route.extend({ model: () => [] });
      App.GigRoute = App.TourRoute.extend({ model: () => [] });
      App.TodoController = Ember.ObjectController.extend({});`,
    templates: { todos: '{{#each todo in model itemController="todo"}}{{todo.title}}{{/each}}' },
  }),
  says: ['Nothing resolves App.BandRoute. The route bands wants App.BandsRoute'],
  explains: 'Rename App.BandRoute to App.BandsRoute',
};
