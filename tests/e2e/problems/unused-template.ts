import type { CheckFixture } from './fixture.ts';

export const unusedTemplate: CheckFixture = {
  part: (wrong) => ({
    routes: `
      this.resource('albums'${wrong ? '' : ', function () {}'});
      this.route('shop');
      this.route('stall');`,
    script: `
      App.ShopRoute = Ember.Route.extend({ templateName: 'shop/index' });
      App.StallRoute = Ember.Route.extend({ renderTemplate() { this.render('stall.index'); } });`,
    templates: { 'albums/index': 'Albums', 'shop/index': 'Shop', 'stall/index': 'Stall' },
  }),
  says: ['No route uses the template albums/index'],
  explains: 'albums was declared with no nested routes, so Ember makes no albums.index',
};
