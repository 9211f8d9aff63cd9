import type { RunningApp } from '../../apps/index.ts';

/** A part of a globals app. Its script can use `App` and `go(...)`, which starts a transition. */
export interface AppPart {
  /** Code for the body of `Router.map`. */
  routes?: string;
  script?: string;
  templates?: Record<string, string>;
  /** The server's responses, with keys such as `GET /api/posts`. */
  responses?: Record<string, { status?: number; json: object }>;
}

/** Serves the parts as one app, with the vendor scripts of a globals build, and returns its URL. */
export function serveParts(app: RunningApp, parts: AppPart[]) {
  for (const [request, response] of parts.flatMap(({ responses = {} }) => Object.entries(responses))) {
    const [method = '', path = ''] = request.split(' ');
    app.mock(method, path, () => response);
  }
  const templateTags = [{ application: '<h1>Parts</h1>{{outlet}}' }, ...parts.map((part) => part.templates)]
    .flatMap((templates) => Object.entries(templates ?? {}))
    .map(([name, text]) => `<script type="text/x-handlebars" data-template-name="${name}">${text}</script>`);
  return app.page(
    '/parts',
    `<!doctype html><body>${templateTags.join('')}${vendorScriptTagsOf(app).join('')}<script>
      var App = Ember.Application.create();
      var go = (...target) => App.__container__.lookup('router:main').transitionTo(...target);
      App.ApplicationAdapter = DS.RESTAdapter.extend({ namespace: 'api' });
      App.ApplicationRoute = Ember.Route.extend({ actions: { error() {} } });
      App.Router.map(function () { ${parts.flatMap(({ routes }) => routes ?? []).join('\n')} });
      ${parts.flatMap(({ script }) => script ?? []).join('\n')}
    </script>`,
  );
}

export function vendorScriptTagsOf(app: RunningApp) {
  return app.scripts.match(/<script[^>]*\/vendor\/[^>]*><\/script>/g) ?? [];
}
