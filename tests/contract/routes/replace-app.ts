// Scripts for the page that destroy the shelf and boot another app in its place.

/** The new app has this class body, which can use `Router`, `Route` and the shelf's `Resolver`. */
export const bootAppWith = (classBody: string) => `{
  const { Resolver } = fixture.app;
  const Application = Object.getPrototypeOf(fixture.app.constructor);
  const Route = fixture.owner.factoryFor('route:basic').class;
  class Router extends Object.getPrototypeOf(fixture.lookup('router:main').constructor) { location = 'none'; }
  Router.map(function () { this.route('user-profile'); this.route('bare'); });
  fixture.destroy();
  void (class extends Application { rootElement = '#app'; ${classBody} }).create();
}`;

/** The resolver lists the names that it was asked for in `window.asked`. */
export const bootWithCustomResolver = bootAppWith(`Resolver = {
  create: () => ({
    resolve(name) {
      (window.asked ??= []).push(name);
      if (name === 'router:main') return Router;
    },
  }),
};`);

export const bootWith1000Routes = `{
  fixture.lookup('router:main').constructor.map(function () {
    for (let n = 1; n <= 1000; n++) this.route('page-' + n);
  });
  fixture.destroy();
  fixture.boot();
}`;

export const bootWithoutRouting = `{
  const App = fixture.app.constructor;
  fixture.destroy();
  window.waiting = App.create({ rootElement: '#app', routerLocation: 'none', autoboot: false });
  waiting.boot().then(() => (window.instance = waiting.buildInstance()).boot({ rootElement: '#app' }) && undefined);
}`;
