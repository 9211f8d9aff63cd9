import type { App, Page } from '../../support/index.ts';

/** Part of a globals app. Its script has `App` and `go(...)`, which starts a transition. */
export interface Part {
  /** Goes into `Router.map`. */
  routes?: string;
  script?: string;
  templates?: Record<string, string>;
  /** The server's answers, by `GET /api/path`. */
  answers?: Record<string, { status?: number; json: object }>;
  /** Each runs in the page in turn, in the run loop, with `store`. A promise is awaited, however it ends. */
  steps?: string[];
}

/** One check's app with the mistake, and the nearest app without it. */
export interface CheckFixture {
  part(wrong: boolean): Part;
  /** What the failing app's findings say, in the order that they are listed. */
  says: string[];
  /** Found in the explanation of the first of them. */
  explains: string;
}

/** Serves the parts as one app, on the vendor scripts of a globals build. */
export function serveParts(app: App, parts: Part[]) {
  const all = <Key extends keyof Part>(key: Key) => parts.flatMap((part) => (part[key] ? [part[key]] : []));
  for (const [call, answer] of all('answers').flatMap((each) => Object.entries(each))) {
    const [method = '', path = ''] = call.split(' ');
    app.mock(method, path, () => answer);
  }
  const templates = [{ application: '<h1>Parts</h1>{{outlet}}' }, ...all('templates')]
    .flatMap((each) => Object.entries(each))
    .map(([name, text]) => `<script type="text/x-handlebars" data-template-name="${name}">${text}</script>`);
  return app.page(
    '/parts',
    `<!doctype html><body>${templates.join('')}${vendorOf(app).join('')}<script>
      var App = Ember.Application.create();
      var go = (...target) => App.__container__.lookup('router:main').transitionTo(...target);
      App.ApplicationAdapter = DS.RESTAdapter.extend({ namespace: 'api' });
      App.ApplicationRoute = Ember.Route.extend({ actions: { error() {} } });
      App.Router.map(function () { ${all('routes').join('\n')} });
      ${all('script').join('\n')}
    </script>`,
  );
}

export function vendorOf(app: App) {
  return app.scripts.match(/<script[^>]*\/vendor\/[^>]*><\/script>/g) ?? [];
}

export async function takeSteps(page: Page, { steps = [] }: Part) {
  for (const step of steps) {
    await page.evaluate(`new Promise((done) => Ember.run(() => {
      const store = App.__container__.lookup('store:main');
      const next = () => setTimeout(done);
      Promise.resolve().then(() => Ember.run(() => ${step})).then(next, next);
    }))`);
  }
}
