import type { Agent } from '../../support/protocol/index.ts';

/** The Timeline's transitions, each as its title and its result. */
export async function transitions(agent: Agent) {
  const { rows } = await agent.read('timeline.events', {
    openAll: false,
    search: '',
    hidden: [],
    defaultHooks: false,
  });
  return rows.filter(({ kind }) => kind === 'transition').map(({ title, result }) => `${title} ${result}`);
}
