import { addonBuilds } from '../../apps/addons/site.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchTree } from './watch-tree.ts';

const showSlot = `(async () => {
  const { Component, tracked } = fixture.imports;
  class State {}
  fixture.decorate(State, 'content', tracked, () => 'Only text');
  window.state = new State();
  window.Badge = class SlotBadge extends Component {};
  await fixture.addComponent('slot-badge', '<b>New</b>', Badge);
  await fixture.addComponent('value-slot', '<p>{{this.state.content}}</p>', class extends Component { state = state; });
  await fixture.show('<ValueSlot />');
})()`;

for (const { name } of addonBuilds) {
  contractOn(name, ({ test }) => {
    test('a text that becomes a component gets a row, and loses it again', async ({ page, agent }) => {
      await page.evaluate(showSlot);
      const tree = watchTree(agent, { search: 'slot' });
      const slot = await tree.row('value-slot');
      for (let times = 0; times < 2; times++) {
        await page.evaluate('void (state.content = Badge)');
        expect((await tree.row('slot-badge')).depth).toBe(slot.depth! + 1);
        await page.evaluate(`void (state.content = 'Text again')`);
        await expect.poll(() => tree.named('slot-badge')).toEqual([]);
      }
    });
  });
}
