import { type Agent, expect } from '../../support/protocol/index.ts';
import { explanationOf, runChecks } from '../problems/findings.ts';

const renderChecks = /^(render-error|backtracking|render-loop|unhandled-request) /;

export async function renderFindings(agent: Agent) {
  const { problems } = await runChecks(agent);
  return problems
    .filter(({ key }) => renderChecks.test(key))
    .map((problem) => ({
      ...problem,
      summary: problem.what.replaceAll('`', ''),
      explanation: explanationOf(problem),
      chain: problem.links.filter(({ to }) => to === 'view').map(({ label }) => label),
      marked: problem.links.filter(({ to, unmarked }) => to === 'view' && !unmarked).map(({ key }) => key),
    }));
}

/** Waits until there is exactly one finding about a render, with this summary, and returns it. */
export async function expectFinding(agent: Agent, summary: RegExp) {
  await expect
    .poll(async () => (await renderFindings(agent)).map((finding) => finding.summary))
    .toEqual([expect.stringMatching(summary)]);
  return (await renderFindings(agent))[0];
}
