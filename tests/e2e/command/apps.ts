import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { type RunningApp, startApp } from '../../apps/index.ts';

export const escapeCodes = '\u001b]0;title\u0007\u009b31m';

/** Serves an app until the test ends. */
export async function serve(name: string) {
  const app = await startApp(name);
  onTestFinished(app.close);
  return app;
}

/** Returns the URLs of Ember and its libraries in a globals build. */
function vendorScriptUrls(app: RunningApp) {
  return [...app.scripts.matchAll(/src="([^"]*\/vendor\/[^"]+)"/g)].map(([, path]) => app.origin + path);
}

/**
 * Serves an app with more routes than one answer holds and more findings than the panel lists. It boots late,
 * waits for a slow server, and then fails with terminal escape codes in its message.
 */
export function serveLargeApp(app: RunningApp) {
  app.mock('GET', '/api/posts', () => sleep(2_000, { json: { posts: [{ id: 1 }, { id: 2 }] } }));
  const vendor = vendorScriptUrls(app).map((url) => `<script src="${new URL(url).pathname}"></script>`);
  return app.page(
    '/large',
    `<!doctype html><body>${vendor.join('')}<script>
      var App = Ember.Application.create();
      App.deferReadiness();
      setTimeout(() => App.advanceReadiness(), 2500);
      App.Router.map(function () {
        for (let n = 0; n < 450; n++) this.route('page' + n);
      });
      App.ApplicationAdapter = DS.RESTAdapter.extend({ namespace: 'api' });
      App.ApplicationRoute = Ember.Route.extend({ actions: { error() {} } });
      App.Post = DS.Model.extend();
      App.IndexRoute = Ember.Route.extend({
        model() { return this.store.find('post'); },
        afterModel() { throw new Error(${JSON.stringify(`No ${escapeCodes}luck`)}); },
      });
      for (let n = 0; n < 60; n++) App['Kind' + n] = DS.Model.extend({ owner: DS.belongsTo('nobody' + n) });
    </script>`,
  );
}

/** Serves a globals app that is written in the test. `html` holds its templates, and `code` defines `App`'s parts. */
export function serveApp(app: RunningApp, html: string, code: string) {
  const vendor = vendorScriptUrls(app).map((url) => `<script src="${new URL(url).pathname}"></script>`);
  const script = `<script>var App = Ember.Application.create(); ${code}</script>`;
  return app.page('/own', `<!doctype html><meta charset="utf-8"><body>${html}${vendor.join('')}${script}`);
}

export const template = (name: string, text: string) =>
  `<script type="text/x-handlebars" data-template-name="${name}">${text}</script>`;

/** Writes an app that works only under its rootURL. It reloads itself at a history URL, which has no file. */
export async function saveAsBuild(app: RunningApp, folder: string, rootURL: string) {
  const vendor = await Promise.all(vendorScriptUrls(app).map(async (url) => (await fetch(url)).text()));
  mkdirSync(join(folder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'assets', 'vendor.js'), vendor.join('\n;'));
  writeFileSync(
    join(folder, 'index.html'),
    `<!doctype html><meta charset="utf-8"><body><script src="${rootURL}assets/vendor.js"></script><script>
      if (location.pathname === '${rootURL}') location.href = 'welcome';
      var App = Ember.Application.create();
      App.Router.reopen({ location: 'history', rootURL: '${rootURL}' });
      App.Router.map(function () { this.route('welcome'); });
    </script>`,
  );
}
