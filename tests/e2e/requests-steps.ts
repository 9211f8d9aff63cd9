import { button, shows } from './data-steps.ts';
import type { Page, Panel } from '../support/index.ts';

export async function openView(panel: Panel, name: string) {
  await panel.openTab('Data');
  await panel.getByRole('group', { name: 'Data views' }).getByRole('button', { name, exact: true }).click();
}

export async function openRequests(panel: Panel) {
  await openView(panel, 'Requests');
  await button(panel, 'Stop').waitFor();
}

export const requestRows = (panel: Panel) =>
  panel
    .getByRole('grid', { name: 'Requests' })
    .getByRole('row')
    .filter({ has: panel.getByRole('gridcell') });
export const requestRow = (panel: Panel, text: string | RegExp) =>
  requestRows(panel).filter({ hasText: text });
export const pane = (panel: Panel) => panel.getByRole('region', { name: 'Request', exact: true });
export const raw = (panel: Panel) => panel.getByRole('tree', { name: 'Raw payload' });
export const kept = (panel: Panel) => panel.getByRole('tree', { name: 'Kept by the store' });

/** Waits for a request to read as given, and selects it. */
export async function openRequest(panel: Panel, text: string | RegExp, reads: string | RegExp) {
  await shows(requestRow(panel, text).last(), reads);
  await requestRow(panel, text).last().getByRole('gridcell').first().click();
}

/** Runs code that has `store`, `find` and `all` in the app's run loop, and waits for the promise that it gives. */
export function inApp(page: Page, code: string) {
  return page.evaluate(`new Promise((done) => fixture.run(() => {
    const store = fixture.store();
    const find = (type, id) => (store.peekAll ? store.findRecord(type, id) : store.find(type, id));
    const all = (type) => (store.peekAll ? store.findAll(type, { reload: true }) : store.find(type));
    Promise.resolve(${code}).then(() => done('fulfilled'), () => done('rejected'));
  }))`);
}

/** Registers `album` and `song`, and whatever `more` does with `register`. */
export function addAlbums(page: Page, more = '') {
  return page.evaluate(`{
    fixture.store().modelFor('post');
    const { Model, attr, belongsTo, hasMany } = fixture.shelf.emberData ?? window.DS ?? require('ember-data').default;
    const register = (name, value) => fixture.app.register(name, value);
    const Album = Model.extend({
      title: attr('string'),
      releaseYear: attr('number'),
      songs: hasMany('song', { async: false, inverse: null }),
      author: belongsTo('author', { async: false, inverse: null }),
    });
    register('model:album', Album);
    register('model:song', Model.extend({ name: attr('string'), apiKey: attr('string') }));
    ${more};
    void 0;
  }`);
}
