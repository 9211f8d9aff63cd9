import type { CheckFixture } from './fixture.ts';

export const failedHook: CheckFixture = {
  part: (wrong) => ({
    routes: `this.route('venue', { path: '/venues/:id' });`,
    script: `
      App.Venue = DS.Model.extend();
      App.VenueRoute = Ember.Route.extend({
        model({ id }) { return this.store.find('venue', id)${wrong ? '' : '.then(null, () => null)'}; },
      });`,
    answers: { 'GET /api/venues/9': { status: 404, json: {} } },
    steps: [`go('/venues/9')`],
  }),
  says: ['The transition to venue failed in the model hook of venue: GET /api/venues/9 got 404'],
  explains: 'The hook waited for that request',
};
