import { readFeed } from '../../../extension/client/read-feed.ts';
import type { Cell, Models, RecordRow } from '../../../extension/protocol/data.ts';
import { parseQuery } from '../../../extension/protocol/record-query.ts';
import { normalizeForSearch } from '../../../extension/protocol/search.ts';
import { mask } from '../../../extension/protocol/secrets.ts';
import { secretTestFor } from '../../../extension/text/masking.ts';
import { assertOffset, fitting, moreText } from '../../../extension/text/page.ts';
import { countText, plural } from '../../../extension/text/plural.ts';
import { nameText, printable, quoted } from '../../../extension/text/quote.ts';
import { type Ids, joinWords, valueText } from '../../../extension/text/values.ts';
import { readStores } from '../../page/lists.ts';
import { appParameter, defineTool, pageParameters } from '../tool.ts';

const defaultLimit = 20;
/** A record's line has as many attributes as fit in this many characters. */
const maxLineLength = 320;
const maxValueLength = 60;

function modelLines({ store, models }: Models): string[] {
  const loaded = models
    .filter(({ count }) => count > 0)
    .map(({ type, count }) => `${nameText(type)} ${countText(count)}`);
  const empty = models.filter(({ count }) => count === 0).map(({ type }) => nameText(type));
  const listed = (items: string[]): string => {
    const shown = fitting(items, 3_000);
    return (
      shown.join(', ') + (shown.length < items.length ? `, and ${items.length - shown.length} more` : '')
    );
  };
  return [
    `Records loaded in service:${nameText(store ?? 'store')}: ${listed(loaded) || 'none'}`,
    ...(empty.length > 0 ? [`Models with none: ${listed(empty)}`] : []),
  ];
}

function cellText(
  name: string,
  { value, raw, was, checkedOut, problem }: Cell,
  isSecret: boolean,
  maxLength?: number,
): string {
  const other = (label: string, text: string | undefined): string | undefined =>
    text === undefined
      ? undefined
      : `(${label} ${isSecret ? mask : quoted(text.replace(/^"(.*)"$/s, '$1'), maxValueLength)})`;
  return joinWords(
    `${nameText(name)}=${value.text === mask ? mask : valueText(value, undefined, { isSecret, maxLength })}`,
    raw && `(raw ${valueText(raw, undefined, { isSecret, maxLength })})`,
    other('was', was),
    other('checked out', checkedOut),
    problem && `(invalid: ${quoted(problem, 200)})`,
  );
}

interface Layout {
  columns: string[];
  /** The attributes that were asked for. They are listed whole, and alone. */
  fields: string[] | undefined;
  /** The attributes that the search or the order names. They come first. */
  leading: string[];
}

function recordLine(
  row: RecordRow,
  { columns, fields, leading }: Layout,
  ids: Ids,
): { line: string; isCut: boolean } {
  const cells = row.cells.map((cell, index) => ({ ...cell, name: (row.names ?? columns)[index] ?? '' }));
  const isSecret = secretTestFor(cells);
  const isLeading = (cell: (typeof cells)[number]): boolean =>
    leading.includes(normalizeForSearch(cell.name)) ||
    (cell.was ?? cell.checkedOut ?? cell.problem) !== undefined;
  // A name or a title tells records apart better than the attributes that happen to be declared first.
  const rank = (cell: (typeof cells)[number]): number =>
    isLeading(cell) ? 0 : /^(title|name|label|key|slug|email|status)$/i.test(cell.name) ? 1 : 2;
  const texts = cells
    .filter(
      (cell) =>
        fields?.includes(cell.name) ?? (isLeading(cell) || !['null', 'undefined'].includes(cell.value.type)),
    )
    .sort((a, b) => rank(a) - rank(b))
    .map((cell) => cellText(cell.name, cell, isSecret(cell.name), fields ? undefined : maxValueLength));
  const shown = fields ? texts : fitting(texts, maxLineLength);
  const isCut = shown.length < texts.length;
  const states = row.states.length > 0 && `[${row.states.join(', ')}]`;
  return { line: joinWords(valueText(row.record, ids), states, ...shown, isCut && '…'), isCut };
}

function findModel(stores: Models[], model: string): { store: string | undefined; type: string } {
  const all = stores.flatMap(({ store, models }) =>
    models.map(({ type, count }) => ({ store, type, count })),
  );
  const wanted = normalizeForSearch(model);
  const byName = (name: string): (typeof all)[number] | undefined =>
    all.filter(({ type }) => normalizeForSearch(type) === name).sort((a, b) => b.count - a.count)[0];
  const found = byName(wanted) ?? byName(wanted.replace(/s$/, ''));
  if (found) return found;
  const names = fitting(
    all.map(({ type }) => nameText(type)),
    1_000,
  );
  throw new Error(`The app has no model ${quoted(model, 60)}: choose from ${names.join(', ')}.`);
}

function findColumn(columns: string[], type: string | undefined, name: string): string {
  const column = columns.find((each) => normalizeForSearch(each) === normalizeForSearch(name));
  if (column) return column;
  if (type === undefined) throw new Error('The arguments fields and sort need a model.');
  const names = fitting(columns.map(nameText), 1_500).join(', ');
  throw new Error(`${nameText(type)} has no attribute ${quoted(name, 60)}: it has ${names || 'none'}.`);
}

export const recordsTool = defineTool({
  name: 'records',
  title: 'Store records',
  description:
    'Lists the models with how many records the store has loaded. With model or search, lists the records, without their unset attributes. It makes no request.',
  parameters: {
    model: {
      type: 'string',
      description: "A model's name, such as post. Without it, a search covers all models",
    },
    search: {
      type: 'string',
      description:
        'Terms that must all match: word, "a phrase", title:part, title="whole", views>10, date:2024-05, author:1 (a related id), date:null, is:dirty (or new, modified, deleted, saving, invalid, clean). A leading - negates a term',
    },
    fields: { type: 'string', description: 'The attributes to show, separated by commas' },
    sort: { type: 'string', description: 'An attribute or id. A leading - reverses the order' },
    store: { type: 'string', description: "Only if the app has several stores: a store's service name" },
    ...pageParameters,
    ...appParameter,
  },
  async run(context, { model, search = '', fields, sort, offset = 0, limit = defaultLimit, ...args }) {
    const app = await context.app(args.app);
    const all = await readStores(app);
    if (all[0]?.store === undefined)
      return ['The app has not created an Ember Data or WarpDrive store, so it has no records.'];
    const stores = all.filter(
      ({ store }) => args.store === undefined || store === args.store.replace(/^service:/, ''),
    );
    if (stores.length === 0)
      throw new Error(
        `The app has no store ${quoted(args.store ?? '', 60)}: choose from ${all[0].stores.map(nameText).join(', ')}.`,
      );
    if (model === undefined && !search)
      return [...stores.flatMap(modelLines), 'Pass model or search to list records.'];

    const { store, type } =
      model === undefined ? { store: stores[0]?.store, type: undefined } : findModel(stores, model);
    const selection = {
      store,
      type,
      search: '',
      state: undefined,
      sort: undefined,
      unmasked: false,
      toggled: [],
    };
    const { columns } = await readFeed(app, 'data.records', { ...selection, range: { start: 0, count: 0 } });
    const sortName = sort?.trim().replace(/^-/, '');
    const column = sortName && (sortName === 'id' ? 'id' : `.${findColumn(columns, type, sortName)}`);
    const chosen = fields
      ?.split(/[\s,]+/)
      .filter((name) => name && name !== 'id')
      .map((name) => findColumn(columns, type, name));
    const query = {
      ...selection,
      search,
      sort: column ? { column, descending: sort?.trim().startsWith('-') ?? false } : undefined,
      range: { start: offset, count: limit },
    };
    const { rows, total, problem } = await readFeed(app, 'data.records', query, ({ busy }) => !busy);
    if (problem) throw new Error(printable(problem));
    assertOffset(offset, total);

    const searched = parseQuery(search).flatMap((term) => (term.kind === 'field' ? term.field : []));
    const layout = {
      columns,
      fields: chosen,
      leading: [...searched, sortName ?? ''].map(normalizeForSearch),
    };
    const written = rows.map((row) => recordLine(row, layout, context.ids.for(app)));
    const lines = fitting(written.map(({ line }) => line));
    const noun = joinWords(type && nameText(type), 'record');
    return [
      `${plural(total, noun)} ${search ? (total === 1 ? 'matches' : 'match') : 'loaded'}${total > 0 ? ':' : '.'}`,
      ...lines,
      written.some(({ isCut }) => isCut) &&
        '… marks more attributes: name them in fields, or inspect the record.',
      ...moreText({ offset, shown: lines.length, total }, 'records', 'search'),
    ];
  },
});
