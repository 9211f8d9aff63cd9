import type { Problem, Problems } from '../../../extension/protocol/problems.ts';
import { type Agent, expect } from '../../support/protocol/index.ts';

const withoutBackticks = (text: string) => text.replaceAll('`', '');

/** The one-line summary of each finding, as the panel shows it. */
export const summariesOf = ({ problems }: Problems) => problems.map(({ what }) => withoutBackticks(what));

export const explanationOf = ({ why, change }: Problem) => withoutBackticks(`${why} ${change}`);

/** Runs the checks that are due, and asserts that each of them could run. */
export async function runChecks(agent: Agent, memory: string[] = []) {
  const answer = await agent.read('problems.all', { memory });
  expect(answer.failures).toEqual([]);
  return answer;
}

/** Does what the Record button of the Problems tab does. */
export async function startRecording(agent: Agent) {
  await agent.record('timeline');
  await agent.record('requests');
}
