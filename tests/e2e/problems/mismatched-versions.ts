import type { App } from '../../support/index.ts';
import { vendorOf } from './fixture.ts';

/** Ember 1.6 with the Ember Data of another build. With its own, it is the passing app of every other check. */
export function serveMismatch(app: App, newer: App) {
  const scripts = vendorOf(app).map((tag) => tag.replace('/vendor/ember-data', `${newer.origin}$&`));
  return app.page(
    '/mismatch',
    `<!doctype html><body>${scripts.join('')}<script>var App = Ember.Application.create()</script>`,
  );
}
