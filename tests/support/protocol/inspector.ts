import { expect } from 'vitest';
import { until } from '../../../cli/until.ts';
import type { InspectorRow } from '../../../extension/protocol/inspector.ts';
import type { Edit, Value } from '../../../extension/protocol/value.ts';
import { waitTimeoutMs } from '../run-settings.ts';
import type { Agent } from './agent.ts';

export type Inspector = Awaited<ReturnType<typeof inspect>>;

/** Opens a value as the inspector does. Folded sections stay folded, unless `filter` matches a property in them. */
export async function inspect(agent: Agent, value: Value | undefined, { filter = '', flat = false } = {}) {
  expect(value?.id, `the handle of ${value?.text}`).toBeDefined();
  const id = value!.id!;
  agent.watch('inspector.trail', { ids: [id] });
  const feed = agent.watch('inspector.properties', { id, filter, flat });
  await feed.latest();
  const properties = async () => (await feed.latest()).rows.filter(({ depth }) => depth !== 0);
  const find = async (name: string) => (await properties()).find((row) => row.name === name);
  const row = (name: string): Promise<InspectorRow> =>
    until(`the property ${name}`, () => find(name), waitTimeoutMs);
  const address = async (name: string) => ({ id, key: (await row(name)).key });
  return {
    ...feed,
    id,
    properties,
    /** A property's row as it is now, or nothing. */
    find,
    /** A property's row. It waits until there is one. */
    row,
    /** The preview of a property's value. A string comes without quotes. */
    text: async (name: string) => (await row(name)).value?.text,
    sections: async () =>
      (await feed.latest()).rows.filter(({ depth }) => depth === 0).map(({ name }) => name),
    evaluate: async (name: string) => agent.call('inspector.evaluate', await address(name)),
    set: async (name: string, edit: Edit) => agent.call('inspector.set', { ...(await address(name)), edit }),
    act: (label: string) => agent.call('inspector.act', { id, label }),
    /** Sets `$E` to the object, or to one of its properties. */
    send: async (name?: string) => agent.call('inspector.send', name ? await address(name) : { id }),
  };
}

/** Goes into a property's value. The agent keeps the state of one inspection at a time, so this closes `from`. */
export async function inspectProperty(agent: Agent, from: Inspector, name: string) {
  const { value } = await from.row(name);
  from.close();
  return inspect(agent, value);
}

/** Opens an instance in the container, such as `service:session`. */
export async function inspectInstance(agent: Agent, fullName: string) {
  const { container } = await agent.read('app.status', {});
  return inspectProperty(agent, await inspect(agent, container, { filter: fullName }), fullName);
}
