import { workflowConfig } from '../../../panel/tabs/deprecations/workflow.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';

contractOn('1.12', ({ test }) => {
  test('a deprecation with no id is known by its message, and its test runs once', async ({
    page,
    agent,
  }) => {
    const groups = agent.watch('deprecations.groups', { search: '' });
    const rows = async () => (await groups.latest()).rows;
    expect(await rows()).toEqual([]);
    await page.evaluate(`window.calls = 0, Ember.deprecate('No id here', () => calls++ < 0)`);
    await expect.poll(rows).toEqual([{ key: 'No id here', message: 'No id here', count: 1 }]);
    expect(await page.evaluate('calls')).toBe(1);
    expect(workflowConfig(await agent.call('deprecations.workflow', {}))).toMatch(
      /self\.deprecationWorkflow\.config = .*matchMessage: "No id here"/s,
    );
  });
});
