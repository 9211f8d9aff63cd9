import type { CheckFixture } from './fixture.ts';

export const unhandledAction: CheckFixture = {
  part: (wrong) => ({
    routes: `this.route('radio');`,
    script: `
      App.RadioController = Ember.Controller.extend({ station: 1 });
      App.RadioRoute = Ember.Route.extend({ actions: { ${wrong ? 'shufle' : 'shuffle'}() {} } });`,
    steps: [`go('/radio')`, `App.__container__.lookup('controller:radio').send('shuffle')`],
  }),
  says: ['Nothing handled the action shuffle'],
  explains: 'It bubbled through App.RadioController → App.RadioRoute → App.ApplicationRoute',
};
