import type { CheckFixture } from './fixture.ts';

/** Its finding comes only when `total` is evaluated in the inspector. */
export const undeclaredKey: CheckFixture = {
  part: (wrong) => ({
    script: `
      App.ApplicationController = Ember.Controller.extend({
        price: 2,
        amount: 3,
        net: Ember.computed.alias('price'),
        total: function () {
          // this.get('discount') is only a comment.
          return this.get('store') && this.get('net') * this.get('amount');
        }.property('price'${wrong ? '' : `, 'amount'`}),
        discount: 0,
      });`,
  }),
  says: ['The computed property total of App.ApplicationController reads amount, which it does not declare'],
  explains: 'those are price',
};
