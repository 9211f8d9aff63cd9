import { contractOn, expect } from '../../support/protocol/index.ts';
import { spyOnOverlays } from './overlays.ts';
import { watchTree } from './watch-tree.ts';

contractOn('6.12', ({ test }) => {
  test('a component that renderComponent renders is a root of the tree', async ({ page, agent }) => {
    const tree = watchTree(agent);
    await tree.row('x-counter');
    await page.evaluate(`void fixture.run(() => require('@ember/renderer').renderComponent(
      require('shelf/components/two-roots').default,
      { owner: fixture.owner, into: document.body.appendChild(document.createElement('div')), args: { title: 'Alone' } },
    ))`);
    await expect.poll(async () => (await tree.outline()).at(-1)).toBe('tworoots');
    expect(await tree.parts('two-roots', -1)).toEqual({ title: '"Alone"' });
  });
});

contractOn('1.13', ({ test }) => {
  test('a component that renders only text can be highlighted and picked', async ({ page, agent }) => {
    const overlay = await spyOnOverlays(page);
    await page.evaluate(`{
      App.OnlyTextComponent = Ember.Component.extend({ tagName: '', layout: Ember.HTMLBars.compile('just words') });
      Ember.TEMPLATES.about = Ember.HTMLBars.compile('<p class="about">Some text, {{only-text}}, more text</p>');
      fixture.visit('/about');
    }`);
    const [left, top, right, bottom] = await page.locator('.about').evaluate((paragraph) => {
      const range = document.createRange();
      range.selectNode([...paragraph.childNodes].find((node) => node.textContent === 'just words')!);
      const box = range.getBoundingClientRect();
      return [box.left, box.top, box.right, box.bottom].map(Math.round);
    });
    const picker = agent.watch('viewTree.pick', {});
    await picker.latest();
    await page.mouse.move(left + 5, top + 5, { steps: 2 });
    await expect.poll(overlay.box).toEqual([left, top, right, bottom]);
    await page.mouse.click(left + 5, top + 5);
    await expect.poll(picker.latest).toMatchObject({ found: { subject: { text: '{{only-text}}' } } });
  });
});
