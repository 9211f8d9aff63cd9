import type { CheckFixture } from './fixture.ts';

/** Its finding comes only when the page is loaded again, at the URL that the link led to. */
export const skippedHook: CheckFixture = {
  part: (wrong) => ({
    routes: `this.route('poster', { path: '/posters/:poster_id' });`,
    script: `
      App.PosterRoute = Ember.Route.extend({
        model(params) {
          const id = params.${wrong ? 'id' : 'poster_id'};
          if (!id) throw new Error('No id');
          return { id };
        },
      });`,
    steps: [`go('poster', { id: 7 })`],
  }),
  says: ['A link to /posters/7 works, but loading that URL fails'],
  explains: 'The link passed a model, so the model hook of poster was skipped',
};
