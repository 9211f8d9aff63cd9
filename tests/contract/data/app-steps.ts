// Steps that change the shelf app's store from inside the page, as the app's own code would.
import type { Page } from '../../support/surface.ts';

/** Calls a record's method in the app's run loop. It does not wait for a promise, and ignores its rejection. */
export function callRecord(page: Page, type: string, id: string, method: string) {
  return page.evaluate(
    `void fixture.run(() => fixture.peek('${type}', '${id}').${method}()?.then?.(null, () => {}))`,
  );
}

export function setAttribute(page: Page, type: string, id: string, key: string, value: unknown) {
  return page.evaluate(`fixture.set(fixture.peek('${type}', '${id}'), '${key}', ${JSON.stringify(value)})`);
}

/** Puts rows in the store. No record is materialised, where this Ember Data allows that. */
export function loadRows(page: Page, type: string, rows: object[]) {
  return page.evaluate(`void fixture.load('${type}', ${JSON.stringify(rows)})`);
}

/**
 * Adds the models `note`, whose attributes are awkward and whose `subject` is a polymorphic `media`; `photo` and
 * `video`, which extend `media`; and `folder`, which has many notes. `window.defaultCalls` counts the calls of a
 * `defaultValue` function.
 */
export function addNoteModels(page: Page) {
  return page.evaluate(`if (window.defaultCalls === undefined) {
    fixture.store().modelFor('post');
    const data = fixture.shelf.emberData ?? window.DS ?? require('ember-data').default;
    const { Model, attr, belongsTo, hasMany } = data;
    const register = (name, value) => fixture.app.register('model:' + name, value);
    const Media = Model.extend({ caption: attr('string') });
    window.defaultCalls = 0;
    register('media', Media);
    register('photo', Media.extend());
    register('video', Media.extend());
    register('folder', Model.extend({ name: attr('string'), notes: hasMany('note', { async: false, inverse: 'folder' }) }));
    register('note', Model.extend({
      text: attr('string'),
      type: attr('string'),
      password: attr('string'),
      settings: attr(),
      colour: attr('string', { defaultValue: () => (window.defaultCalls++, 'yellow') }),
      folder: belongsTo('folder', { async: false, inverse: 'notes' }),
      subject: belongsTo('media', { async: false, inverse: null, polymorphic: true }),
    }));
  }`);
}

/** Pushes a record in whichever form this Ember Data takes. `links` maps a belongs-to to a type and an id. */
export function pushRecord(
  page: Page,
  type: string,
  id: string,
  attributes: object,
  links: Record<string, string[]> = {},
) {
  return page.evaluate(`void fixture.run(() => {
    const [type, id, attributes, links] = ${JSON.stringify([type, id, attributes, Object.entries(links)])};
    const store = fixture.store();
    if (store.peekAll) {
      const relationships = Object.fromEntries(links.map(([name, [type, id]]) => [name, { data: { type, id } }]));
      return store.push({ data: { type, id, attributes, relationships } });
    }
    if (store.recordForReference) {
      const keys = links.flatMap(([name, [type, id]]) => [[name + '_id', id], [name + '_type', type]]);
      return fixture.load(type, [{ id, ...attributes, ...Object.fromEntries(keys) }]);
    }
    const members = links.map(([name, [type, id]]) => [name, store.getById(type, id)]);
    return store.push(type, { id, ...attributes, ...Object.fromEntries(members) });
  })`);
}
