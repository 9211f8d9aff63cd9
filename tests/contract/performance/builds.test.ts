import { contract, expect } from '../../support/protocol/index.ts';
import { namePattern } from '../../support/ui/view-tree.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { watchRanking } from './watch-ranking.ts';

contract('Performance', ({ test, build }) => {
  if (build.traits.tracked) {
    test('"Why it rendered" names a property, a descendant or a first render', async ({ page, agent }) => {
      await agent.record('performance');
      const tree = watchTree(agent);
      await page.getByRole('button', { name: 'Add' }).click();
      const counter = await tree.inspect('x-counter');
      expect(await counter.row('this.count')).toMatchObject({ value: { text: '1' }, note: 'changed' });
      expect((await counter.sections())[0]).toBe('Why it rendered');

      const application = await tree.inspect('application');
      expect(await application.text('reason')).toBe('only a descendant changed');
      await page.evaluate(`fixture.set(fixture.lookup('service:session'), 'userName', 'Grace')`);
      await expect
        .poll(async () =>
          (await application.properties()).find(({ name }) => name.endsWith('session.userName')),
        )
        .toMatchObject({ value: { text: 'Grace' }, note: 'changed' });

      await page.evaluate(`fixture.visit('/posts')`);
      expect(await (await tree.inspect('post-card')).text('reason')).toBe('first render');
    });
  } else {
    test('"Why it rendered" says that the cause is unknown without autotracking', async ({ page, agent }) => {
      await agent.record('performance');
      await page.evaluate(`fixture.set(fixture.counter, 'enabled', false)`);
      const counter = await watchTree(agent).inspect('x-counter');
      expect(await counter.text('reason')).toBe('unknown');
      expect((await counter.sections())[0]).toBe('Why it rendered');
    });
  }

  test('it records the boot, then a transition, and nothing after Stop', async ({ page, agent, boot }) => {
    await boot({ record: ['performance'] });
    const ranking = watchRanking(agent);
    await expect.poll(() => ranking.find('list-item')).toMatchObject({ count: 3 });
    await page.evaluate(`fixture.visit('/posts')`);
    await expect.poll(() => ranking.find('post-card')).toMatchObject({ count: 3 });

    const { passes } = await agent.read('performance.passes', {});
    const { spans } = await agent.read('performance.flame', { pass: passes[0].number });
    expect(spans.map(({ name }) => name)).toContainEqual(expect.stringMatching(namePattern('x-counter')));

    await agent.record('performance', 'stop');
    await page.evaluate(`fixture.visit('/')`);
    const { rows } = await agent.read('performance.ranking', { search: 'item' });
    expect(rows).toMatchObject([{ name: expect.stringMatching(namePattern('list-item')), count: 3 }]);
  });
});
