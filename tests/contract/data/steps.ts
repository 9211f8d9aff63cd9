// Steps that read and edit the store over the protocol, as the Data tab does.
import { until } from '../../../cli/until.ts';
import type { ExportedRecord, RecordRow, Selection } from '../../../extension/protocol/data.ts';
import type { Edit } from '../../../extension/protocol/value.ts';
import { type Agent, inspect, type Inspector } from '../../support/protocol/index.ts';
import { waitTimeoutMs } from '../../support/run-settings.ts';

export const allRecords: Selection = {
  store: undefined,
  type: undefined,
  search: '',
  state: undefined,
  sort: undefined,
  unmasked: false,
};

export const editTo = (value: unknown): Edit => ({ type: 'json', json: JSON.stringify(value) });

/** Joins a row's id, states and cells, as in `3 modified Draft ideas 7`. */
const rowText = ({ id, states, cells }: RecordRow) =>
  [id ?? 'none', ...states, ...cells.map(({ value }) => value.text)].join(' ');

export function watchModels(agent: Agent, store?: string) {
  const feed = agent.watch('data.models', { store });
  return {
    ...feed,
    stores: async () => (await feed.latest()).stores,
    /** Returns each model with its count, as in `post 3`. */
    counts: async () => (await feed.latest()).models.map(({ type, count }) => `${type} ${count}`),
  };
}

/** Opens a model's records. The Data tab records requests while it is open, so this starts that recorder too. */
export async function watchRecords(agent: Agent, type: string | undefined, query: Partial<Selection> = {}) {
  await agent.call('requests.begin', {});
  const feed = agent.watch('data.records', { ...allRecords, type, ...query });
  await feed.latest();
  const rows = async () => (await feed.latest()).rows;
  const findRow = async (text: string) => (await rows()).find((each) => rowText(each).includes(text));
  const row = (text: string) => until(`a row with ${text}`, () => findRow(text), waitTimeoutMs);
  return {
    ...feed,
    rows,
    ids: async () => (await rows()).map(({ id }) => id),
    texts: async () => (await rows()).map(rowText),
    /** Waits for a row that contains the text, and returns all of its text. */
    text: async (text: string) => rowText(await row(text)),
    inspect: async (text: string, filter?: string) => inspect(agent, (await row(text)).record, { filter }),
    /** Edits a cell of the row that contains the text. The grid asks for the cell's draft first. */
    async edit(text: string, attribute: string, value: unknown) {
      const address = { id: (await row(text)).record.id!, attribute };
      await agent.call('data.draft', address);
      await agent.call('data.set', { ...address, edit: editTo(value) });
    },
  };
}

/** Joins a property's value, note and validation error, as in `Mine | was "Draft ideas"`. */
export async function propertyText(inspector: Inspector, name: string) {
  const { value, note, problem } = await inspector.row(name);
  return [value?.text, note, problem].filter((part) => part !== undefined).join(' | ');
}

/** Exports a selection that fits in one part. */
export async function exportRecords(agent: Agent, query: Partial<Selection> & { record?: number }) {
  const { text } = await agent.read('data.export', { ...allRecords, ...query, part: 0 });
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as ExportedRecord);
}
