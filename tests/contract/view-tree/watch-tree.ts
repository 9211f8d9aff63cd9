import { until } from '../../../cli/until.ts';
import type { ViewsQuery } from '../../../extension/protocol/view-tree.ts';
import { type Agent, inspect, type Inspector } from '../../support/protocol/index.ts';
import { waitTimeoutMs } from '../../support/run-settings.ts';
import { exactNamePattern, indentedName } from '../../support/ui/view-tree.ts';

/** Opens the View Tree's feed until the test ends. */
export function watchTree(agent: Agent, query: Partial<ViewsQuery> = {}) {
  const feed = agent.watch('viewTree.rows', { search: '', extras: false, ...query });
  const rows = async () => (await feed.latest()).rows;
  const named = async (name: string) => (await rows()).filter((row) => exactNamePattern(name).test(row.name));
  const row = (name: string, index = 0) =>
    until(`the row ${name}`, async () => (await named(name)).at(index), waitTimeoutMs);
  let inspector: Inspector | undefined;
  return {
    ...feed,
    named,
    /** Waits for a row with this name. */
    row,
    outline: async () => (await rows()).map(({ name, depth = 0 }) => indentedName(name, depth)),
    /** The previews in a row by name, without the `@` of an argument and with quotes around a string. */
    async parts(name: string, index = 0) {
      const entries = (await row(name, index)).parts.map(({ name: part, value: { type, text } }) => [
        part.replace(/^@/, ''),
        type === 'string' ? `"${text}"` : text,
      ]);
      return Object.fromEntries(entries) as Record<string, string>;
    },
    /** Opens a row in the inspector, in place of the row that this opened before. */
    async inspect(name: string, index = 0) {
      inspector?.close();
      return (inspector = await inspect(agent, (await row(name, index)).subject));
    },
    /** Draws the overlay around a row until the returned feed closes. */
    highlight: async (name: string) =>
      agent.watch('viewTree.highlight', { id: (await row(name)).subject.id }),
  };
}
