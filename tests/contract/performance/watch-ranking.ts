import type { Agent } from '../../support/protocol/index.ts';
import { namePattern } from '../../support/ui/view-tree.ts';

/** Opens the ranking of the whole recording until the test ends. */
export function watchRanking(agent: Agent) {
  const feed = agent.watch('performance.ranking', { search: '' });
  return {
    ...feed,
    names: async () => (await feed.latest()).rows.map(({ name }) => name),
    find: async (name: string) => (await feed.latest()).rows.find((row) => namePattern(name).test(row.name)),
  };
}
