// Steps that make the shelf app use its store. The contract tests and the panel's tests share them.
import type { App, Page } from '../../support/protocol/index.ts';

/** Runs an expression in the app's run loop, and says how its promise settled. It may use `store`, `find` and `all`. */
export function runInApp(page: Page, code: string) {
  return page.evaluate(`new Promise((done) => fixture.run(() => {
    const store = fixture.store();
    const find = (type, id) => (store.peekAll ? store.findRecord(type, id) : store.find(type, id));
    const all = (type) => (store.peekAll ? store.findAll(type, { reload: true }) : store.find(type));
    // A record of Ember Data 0.13 is a promise of itself, which a native promise would follow for ever.
    (store.recordForReference ? Ember.RSVP : Promise).resolve(${code}).then(() => done('fulfilled'), () => done('rejected'));
  }))`);
}

export function setAttribute(page: Page, type: string, id: string, key: string, value: unknown) {
  return page.evaluate(`fixture.set(fixture.peek('${type}', '${id}'), '${key}', ${JSON.stringify(value)})`);
}

/** Registers the models `album` and `song`, once for each boot. `extraCode` may use `register` and `Album`. */
export function addAlbums(page: Page, extraCode = '') {
  return page.evaluate(`if (!window.hasAlbums) {
    window.hasAlbums = true;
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
    ${extraCode};
    void 0;
  }`);
}

/** Sends two queries with the secret `hunter2`. The first fails, and the second gets the secret back. */
export async function queryWithSecrets(page: Page, app: App) {
  const song = { type: 'songs', id: '1', attributes: { name: '<b>River</b>', 'api-key': 'hunter2' } };
  app.mock('GET', '/api/songs', () => ({ json: { data: [song], meta: { next: '/songs?token=hunter2' } } }));
  await addAlbums(page);
  await runInApp(page, `store.query('album', { password: 'hunter2' })`);
  await runInApp(page, `store.query('song', { filter: { access_token: 'hunter2' }, page: 2 })`);
}

/** Makes the adapter answer `queryRecord` without HTTP. Call it before recording starts, or it replaces our wrapper. */
export function stubQueryRecord(page: Page) {
  return page.evaluate(
    `void (fixture.store().adapterFor('post').queryRecord = async () => ({ data: null }))`,
  );
}

export function queryRecords(page: Page, count: number) {
  return runInApp(
    page,
    `Promise.all(Array.from({ length: ${count} }, (_, n) => store.queryRecord('post', { n })))`,
  );
}
