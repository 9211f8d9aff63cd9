import type { CheckFixture } from './fixture.ts';

export const missingService: CheckFixture = {
  part: (wrong) => ({
    script: `
      App.register('service:player', Ember.Object.extend());
      App.DeckController = Ember.Controller.extend();
      App.inject('controller:deck', 'player', 'service:${wrong ? 'players' : 'player'}');`,
  }),
  says: ['App.DeckController injects service:players, which nothing registers'],
  explains: 'Inject service:player, if that is what was meant',
};
