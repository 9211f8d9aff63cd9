import leven from 'leven';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { readFeed } from '../../../extension/client/read-feed.ts';
import type { ContainerRow } from '../../../extension/protocol/container.ts';
import type { InspectorRow } from '../../../extension/protocol/inspector.ts';
import { limits } from '../../../extension/protocol/limits.ts';
import { normalizeForSearch } from '../../../extension/protocol/search.ts';
import { type ObjectQuery, objectText, readProperties } from '../../../extension/text/object.ts';
import { nameText, quoted } from '../../../extension/text/quote.ts';
import { readStores } from '../../page/lists.ts';
import type { Context } from '../context.ts';
import type { Target } from '../ids.ts';
import { requestLines } from '../request-text.ts';
import { appParameter, defineTool, pageParameters } from '../tool.ts';

const firstRows = { range: { start: 0, count: limits.rows }, toggled: [], openAll: true };

async function findRecord(app: AppClient, name: string): Promise<number | undefined> {
  const [, model = '', id] = /^([^: ]+)[: ](.+)$/.exec(name) ?? [];
  const { store } =
    (await readStores(app)).find(({ models }) => models.some(({ type }) => type === model)) ?? {};
  if (store === undefined || id === undefined) return undefined;
  const query = {
    store,
    type: model,
    search: `id="${id}"`,
    state: undefined,
    sort: undefined,
    unmasked: false,
  };
  const { rows } = await readFeed(app, 'data.records', { ...firstRows, ...query }, ({ busy }) => !busy);
  const handle = rows.find((row) => row.id === id)?.record.id;
  if (handle === undefined)
    throw new Error(
      `The store has no ${nameText(model)} with the id ${quoted(id, 60)}: records lists those that are loaded.`,
    );
  return handle;
}

async function findByName(app: AppClient, name: string): Promise<number> {
  const entriesFor = async (search: string, types?: string[]): Promise<ContainerRow[]> => {
    const filters = { search, showPrivate: true, instantiatedOnly: false, types };
    const { rows } = await readFeed(app, 'container.entries', { ...firstRows, ...filters });
    return rows.filter(({ kind }) => kind === 'entry');
  };
  const wanted = normalizeForSearch(name);
  const entries = await entriesFor(name);
  const entry =
    entries.find(({ key }) => key === name) ??
    entries.find(({ fullName = '' }) => [wanted, `service${wanted}`].includes(normalizeForSearch(fullName)));
  const handle = entry ? entry.value?.id : await findRecord(app, name);
  if (handle !== undefined) return handle;
  if (entry) throw new Error(`${nameText(entry.key)} has nothing to inspect until the app uses it.`);
  const type = /^[^:]+(?=:)/.exec(name)?.[0];
  const distance = ({ key }: ContainerRow): number => leven(key.toLowerCase(), name.toLowerCase());
  const similar = entries.length > 0 || !type ? entries : await entriesFor('', [type]);
  const names = similar
    .toSorted((a, b) => distance(a) - distance(b))
    .slice(0, 5)
    .map(({ key }) => nameText(key));
  const advice =
    names.length > 0
      ? `similar names are ${names.join(', ')}`
      : 'give an id such as #12, or a name such as service:session or post:1';
  throw new Error(`The app has nothing named ${quoted(name, 100)}: ${advice}.`);
}

async function resolve(context: Context, text: string, choice: string | undefined): Promise<Target> {
  const id = /^#?(\d+)$/.exec(text)?.[1];
  if (id === undefined) {
    const app = await context.app(choice);
    return { app, handle: await findByName(app, text) };
  }
  await context.apps();
  return context.ids.resolve(Number(id));
}

/** Reading a service creates it, and reading a relationship may load it, so only its exact name asks for that. */
function shouldEvaluate(
  { name, kind = 'stored', evaluable, comparable }: InspectorRow,
  search: string | undefined,
): boolean {
  const isLookup = ['service', 'injected', 'relationship'].includes(kind);
  return !!(evaluable ?? comparable) && (!isLookup || name === search);
}

/** The agent forgets what getters returned when the feed closes, and holds objects weakly. This keeps the last results. */
const keptResults = new WeakMap<AppClient, { close(): void }>();

async function evaluatedText(context: Context, app: AppClient, query: ObjectQuery): Promise<string> {
  const { rows } = await readProperties(app, query);
  const failures: string[] = [];
  for (const row of rows.filter((each) => shouldEvaluate(each, query.search)))
    await app
      .call('inspector.evaluate', { id: query.id, key: row.key })
      .catch((error: Error) =>
        failures.push(`${nameText(row.name)} was not evaluated: ${quoted(error.message, 200)}`),
      );
  const inspection = await readProperties(app, query);
  const ids = inspection.rows.flatMap(({ value }) => value?.id ?? []);
  keptResults.get(app)?.close();
  keptResults.set(
    app,
    app.watch('inspector.trail', { ids }, () => {}),
  );
  return [await objectText(app, query, inspection, context.ids.for(app)), ...failures.slice(0, 10)].join(
    '\n',
  );
}

export const inspectTool = defineTool({
  name: 'inspect',
  title: 'Inspect an object',
  description:
    "Shows an object's properties, a component's arguments and template bindings, a record's fields, or a request's payload. It runs none of the app's code unless evaluate is set.",
  parameters: {
    id: { type: 'string', description: 'An id from another answer, such as #12' },
    name: {
      type: 'string',
      description:
        'In place of id: service:session, controller:posts, route:posts.index, or a record such as post:1',
    },
    search: { type: 'string', description: "Part of a property's name" },
    all: { type: 'boolean', description: 'Also list what the object inherits from Ember' },
    evaluate: {
      type: 'boolean',
      description:
        'Run the listed getters. A service or relationship is read only if search is its exact name',
    },
    ...pageParameters,
    ...appParameter,
  },
  validate({ id, name }) {
    if ((id === undefined) === (name === undefined))
      throw new Error(
        'inspect needs either id, such as #12 from another answer, or name, such as service:session.',
      );
  },
  async run(context, { id, name, evaluate, app: choice, ...filters }) {
    const text = (id ?? name ?? '').trim();
    const { app, handle } = await resolve(context, text, choice);
    if (typeof handle === 'string') return requestLines(app, handle, filters, context.ids.for(app));
    const query = { id: handle, ...filters };
    try {
      if (evaluate) return [await evaluatedText(context, app, query)];
      return [await objectText(app, query, await readProperties(app, query), context.ids.for(app))];
    } catch (cause) {
      if (!(cause instanceof Error && cause.message.includes('garbage-collected'))) throw cause;
      throw new Error(
        `The id ${text} has expired because the app no longer holds that object, so get a new one from the tool that gave it.`,
        { cause },
      );
    }
  },
});
