import type { RequestFilters, RequestRow } from '../../../extension/protocol/requests.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import { type Agent, expect, inspect, type Inspector } from '../../support/protocol/index.ts';

const quoted = (value: Value | undefined) => (value?.type === 'string' ? `"${value.text}"` : value?.text);
const joined = (parts: unknown[]) => parts.filter(Boolean).join(' ');

/** Formats a row as, for example, `findRecord album 1: GET /albums/1 200 fulfilled, 1 dropped [album 1]`. */
function lineOf({ call, method, url, status, state, droppedKeyCount, records, recordCount }: RequestRow) {
  const dropped = droppedKeyCount > 0 ? `, ${droppedKeyCount} dropped` : '';
  const labels = recordCount > records.length ? [`${recordCount} records`] : records.map(({ text }) => text);
  return `${call}: ${joined([method, url, status, state])}${dropped} [${labels.join(', ')}]`;
}

/** Reads what the pane of a selected request shows. */
function openRequest(agent: Agent, row: RequestRow, unmasked: boolean) {
  const address = { key: row.key, unmasked };
  const payloadRows = async (side: 'raw' | 'kept') =>
    (await agent.read('requests.payload', { ...address, side })).rows;
  const payloadText = async (side: 'raw' | 'kept') =>
    joined(
      (await payloadRows(side)).flatMap(({ name, value, mark, note }) => [name, quoted(value), mark, note]),
    );
  return {
    row,
    payloadRows,
    details: async () => (await agent.read('requests.details', address))!,
    rawText: () => payloadText('raw'),
    keptText: () => payloadText('kept'),
  };
}

export function watchRequests(agent: Agent, filters: Partial<RequestFilters> = {}) {
  const query = { search: '', problemsOnly: false, unmasked: false, ...filters };
  const feed = agent.watch('requests.list', query);
  const rows = async () => (await feed.latest()).rows;
  const lines = async () => (await rows()).map(lineOf);
  return {
    lines,
    /** Waits for a request whose line equals the text or matches the pattern, and opens it. */
    async open(expected: string | RegExp) {
      const isExpected = (line: string) =>
        typeof expected === 'string' ? line === expected : expected.test(line);
      await expect
        .poll(lines)
        .toContainEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
      const [newest] = (await rows()).filter((row) => isExpected(lineOf(row))).slice(-1);
      return openRequest(agent, newest, query.unmasked);
    },
  };
}

export async function recordRequests(agent: Agent) {
  await agent.record('requests');
  return watchRequests(agent);
}

/** Opens the first record of a type that matches a search, as a click in the Data tab does. */
export async function inspectRecord(agent: Agent, type: string, search: string) {
  const query = { store: undefined, type, search, state: undefined, sort: undefined, unmasked: false };
  const records = agent.watch('data.records', query);
  await expect.poll(async () => (await records.latest()).total).toBeGreaterThan(0);
  return inspect(agent, (await records.latest()).rows[0].record);
}

export async function originOf(inspector: Inspector) {
  const { value, note } = await inspector.row('from');
  return `${value?.text} ${note}`;
}

/** Returns a record's recent changes, newest first, as in `edit views: 120 → 5`. */
export async function changesOf(inspector: Inspector) {
  const changes = (await inspector.properties()).filter(({ name }) => /^\d\d:\d\d:\d\d$/.test(name));
  return changes.map(({ value, note }) => `${value?.text} ${note}`);
}
