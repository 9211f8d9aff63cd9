import { contract, expect } from '../../support/protocol/index.ts';
import { runChecks, summariesOf } from '../problems/findings.ts';
import { spyOnOverlays } from '../view-tree/overlays.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { testFixture } from './fixture-suite.ts';
import { templateLines } from './template-rows.ts';

contract('Bindings', ({ test, build }) => {
  test('a picked text gives its binding, which can be outlined', async ({ page, agent }) => {
    const overlay = await spyOnOverlays(page);
    const box = await overlay.boxAround('.colour');
    const picker = agent.watch('viewTree.pick', {});
    await picker.latest();
    await page.mouse.click(box[0] + 3, box[1] + 5);
    await expect.poll(async () => (await picker.latest()).done).toBe(true);
    const { subject, binding } = (await picker.latest()).found!;
    picker.close();
    const inspector = await watchTree(agent).inspect('x-counter');
    expect(binding).toBe((await inspector.row('this.options.colour')).key);
    agent.watch('viewTree.highlight', { id: subject.id, key: binding });
    await expect.poll(overlay.label).toContain('this.options.colour');
    expect(await overlay.box()).toEqual(box);
  });

  if (!build.traits.tracked) {
    test('plain paths are listed and marked when stale, and the limits are stated', async ({
      page,
      agent,
    }) => {
      const inspector = await watchTree(agent).inspect('x-counter');
      expect(await templateLines(inspector)).toEqual(
        expect.arrayContaining([
          'this.label = Clicks (text in <span>)',
          'this.count = 0 (text in <span>)',
          'this.options.colour = red (text in <span>)',
        ]),
      );
      const { rows } = await inspector.latest();
      expect(rows.find(({ name }) => name === 'Template')?.limitation).toContain('only the plain paths');
      const { checks } = await runChecks(agent);
      expect(checks.find(({ name }) => name === 'stale-value')?.unavailable).toContain('is not scanned');

      // A development build rejects a plain assignment, so this goes around its setter.
      await page.evaluate(`void Object.defineProperty(fixture.counter, 'label', { value: 'Taps' })`);
      await expect
        .poll(async () => (await templateLines(inspector)).filter((line) => line.includes('stale')))
        .toEqual(['this.label = Clicks (text in <span>) ! stale: now "Taps", assigned without set']);
    });
    return;
  }

  test('a template’s bindings are listed with their values and dependencies', async ({ page, agent }) => {
    const appState = '[fixture.instantiated(), fixture.counts]';
    const before = await page.evaluate(appState);
    expect(await templateLines(await watchTree(agent).inspect('x-counter'))).toEqual([
      'this.label = Clicks (text in <span>) <- label',
      'this.count = 0 (text in <span>) <- count',
      'this.step = 1 (text in <span>) <- step',
      '(if this.enabled "on" "off") = on (text in <span>) <- enabled',
      'this.sinceDay = 2020-01-02 (text in <span>) <- sinceDay, since',
      'this.note = null (text in <span>) <- note',
      'this.options.colour = red (text in <span>) <- options',
    ]);
    expect(await page.evaluate(appState)).toEqual(before);
  });

  test('an untracked write is reported until the page catches up', async ({ page, agent }) => {
    await page.evaluate(`fixture.counter.options.colour = 'blue'`);
    const problems = agent.watch('problems.all', { memory: [] });
    expect(summariesOf(await problems.latest())).toEqual([
      expect.stringMatching(/ shows "red", but this\.options\.colour is "blue"$/),
    ]);
    await page.evaluate(`fixture.counter.options = { ...fixture.counter.options }`);
    await expect.poll(async () => summariesOf(await problems.latest())).toEqual([]);
  });

  if (build.traits.lazyModules) testFixture(test, build);
});
