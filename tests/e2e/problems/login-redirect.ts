import type { CheckFixture } from './fixture.ts';

export const loginRedirect: CheckFixture = {
  part: (wrong) => ({
    routes: `this.resource('account', function () { this.route('bills'); }); this.route('login'); this.route('start');`,
    script: `
      App.AccountRoute = Ember.Route.extend({ beforeModel() { ${wrong ? `this.transitionTo('login');` : ''} } });
      App.StartRoute = Ember.Route.extend({ redirect() { this.transitionTo('index'); } });`,
    steps: [`go('/account/bills')`, `go('/start')`],
  }),
  says: ['The beforeModel hook of account redirected to login'],
  explains: 'the one to account.bills was given up',
};
