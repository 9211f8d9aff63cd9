import { expect, type Locator, type Page, type Panel } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';

export const grid = (panel: Panel) => panel.getByRole('grid', { name: 'Records' });
export const rows = (panel: Panel) =>
  grid(panel)
    .getByRole('row')
    .filter({ has: panel.getByRole('gridcell') });
export const row = (panel: Panel, text: string | RegExp) => rows(panel).filter({ hasText: text });
export const header = (panel: Panel, name: string) =>
  grid(panel).getByRole('columnheader', { name, exact: true });
export const button = (panel: Panel, name: string) => panel.getByRole('button', { name, exact: true });

const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();
export const textOf = async (locator: Locator) => squeezed((await locator.allInnerTexts()).join(' '));
export const headers = async (panel: Panel) =>
  (await grid(panel).getByRole('columnheader').allInnerTexts()).map(squeezed);
export const ids = (panel: Panel) => grid(panel).locator('.record-id').allTextContents();

export async function models(panel: Panel) {
  return (await panel.getByRole('listbox', { name: 'Models' }).getByRole('option').allInnerTexts()).map(
    squeezed,
  );
}

export async function openModel(panel: Panel, type: string) {
  await panel.openTab('Data');
  await panel
    .getByRole('listbox', { name: 'Models' })
    .getByRole('option', { name: new RegExp(`^${type} [\\d,]+$`) })
    .click();
}

export async function openRecord(panel: Panel, type: string, text: string) {
  await openModel(panel, type);
  await row(panel, text).locator('.record-id').click();
  await property(panel, 'id').waitFor();
}

/** The inspector's first row of that name. */
export const property = (panel: Panel, name: string) => inspectorOf(panel).row(name).first();

export async function edit(panel: Panel, value: Locator, text: string) {
  await value.dblclick();
  await panel.getByRole('textbox').fill(text);
  await panel.getByRole('textbox').press('Enter');
}

export const shows = (locator: Locator, text: string | RegExp) =>
  expect.poll(() => textOf(locator)).toMatch(text);

/** Calls a record's method in the app's run loop, as the app would. */
export function call(page: Page, type: string, id: string, method: string) {
  return page.evaluate(
    `void fixture.run(() => fixture.peek('${type}', '${id}').${method}()?.then?.(null, () => {}))`,
  );
}

export function change(page: Page, type: string, id: string, key: string, value: unknown) {
  return page.evaluate(`fixture.set(fixture.peek('${type}', '${id}'), '${key}', ${JSON.stringify(value)})`);
}

/**
 * Adds models that the shelf lacks: `note`, whose attributes are awkward and whose `subject` is a polymorphic
 * `media`; its subclasses `photo` and `video`; and `folder`, which has many notes.
 */
export function addModels(page: Page) {
  return page.evaluate(`{
    fixture.store().modelFor('post');
    const data = fixture.shelf.emberData ?? window.DS ?? require('ember-data').default;
    const { Model, attr, belongsTo, hasMany } = data;
    const register = (name, value) => fixture.app.register('model:' + name, value);
    const Media = Model.extend({ caption: attr('string') });
    window.defaults = 0;
    register('media', Media);
    register('photo', Media.extend());
    register('video', Media.extend());
    register('folder', Model.extend({ name: attr('string'), notes: hasMany('note', { async: false, inverse: 'folder' }) }));
    register('note', Model.extend({
      text: attr('string'),
      type: attr('string'),
      password: attr('string'),
      settings: attr(),
      colour: attr('string', { defaultValue: () => (window.defaults++, 'yellow') }),
      folder: belongsTo('folder', { async: false, inverse: 'notes' }),
      subject: belongsTo('media', { async: false, inverse: null, polymorphic: true }),
    }));
  }`);
}

/** Pushes a record in whichever form this Ember Data takes. `links` maps a belongs-to to a type and an id. */
export function pushLinked(
  page: Page,
  type: string,
  id: string,
  attributes: object,
  links: Record<string, string[]>,
) {
  return page.evaluate(`void fixture.run(() => {
    const [type, id, attributes, links] = ${JSON.stringify([type, id, attributes, Object.entries(links)])};
    const store = fixture.store();
    if (store.peekAll) {
      const relationships = Object.fromEntries(links.map(([name, [type, id]]) => [name, { data: { type, id } }]));
      return store.push({ data: { type, id, attributes, relationships } });
    }
    const members = links.map(([name, [type, id]]) => [name, store.getById(type, id)]);
    return store.push(type, { id, ...attributes, ...Object.fromEntries(members) });
  })`);
}

/** Keeps what the panel offers for download or puts on the clipboard, and gives the texts so far. */
export async function catchOutput(panel: Panel) {
  await panel.evaluate(`{
    window.caught = [];
    HTMLAnchorElement.prototype.click = () => {};
    URL.createObjectURL = (file) => {
      caught.push(file.arrayBuffer().then((bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)));
      return 'blob:caught';
    };
    addEventListener('copy', (event) => caught.push(event.clipboardData.getData('text/plain')));
  }`);
  return () => panel.evaluate<string[], undefined>('Promise.all(caught)');
}

export async function exportAs(panel: Panel, format: string) {
  await button(panel, 'Export').click();
  await button(panel, `Export as ${format}`).click();
}
