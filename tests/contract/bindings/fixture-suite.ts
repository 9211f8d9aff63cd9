import type { Build } from '../../apps/index.ts';
import { expect, inspect, inspectInstance, type Test } from '../../support/protocol/index.ts';
import { explanationOf, runChecks, summariesOf } from '../problems/findings.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { showFixture } from './fixture.ts';
import { templateLines, templateRows } from './template-rows.ts';

const missingPaths = [
  'outlet bare reads @model.frist_name, which does not exist: @model.first_name does',
  'outlet bare reads this.session, which does not exist: only route:bare has session',
  'outlet bare reads this.nickname, which does not exist: the model has nickname',
  '<NoteCard> reads this.titel, which does not exist: this.title does',
  '<NoteCard> reads this.author, which does not exist: it has the argument @author',
  '<NoteLine> reads @haeding, which is not passed: it is passed @heading',
];

const staleValues = [
  '<FruitCart> shows 1, but this.total is 7',
  '<FruitCart> shows 1, but this.crate.inner.weight is 2',
  '<FruitCart> shows 0, but this.seedCount is 1',
  '<FruitCart> shows 4, but this.doubled is 10',
  '<FruitCart> shows "••••••", but this.apiToken is "••••••"',
  '<FruitCart> still treats this.isOpen as false, but it is true',
  '<FruitCart> shows 1 item, but this.fruit has 2',
  '<FruitCart> shows 2 items, but this.order has other items, or another order',
  '<FruitCart> shows 1 item, but this.prices has 2',
  '<FruitCart> shows 1 item, but this.tags has 2',
  '<InnerShelf> shows "before", but this.label of <FruitCart> is "after"',
  '<LevelMeter> shows 1 in data-level, but this.level is 9',
  '<LevelMeter> shows "meter calm" in class, but this.tone has since become "loud"',
];

/** Defines the tests that need components of their own. */
export function testFixture(test: Test, build: Build) {
  test('each kind of binding is listed, and a helper opens', async ({ page, agent, boot }) => {
    await boot();
    await showFixture(page, build, false);
    const html = await page.evaluate('document.body.innerHTML');
    const inspector = await watchTree(agent).inspect('show-case');
    expect(await templateLines(inspector)).toEqual([
      'this.greeting = Hello Ada 2 (title of <p>) <- count, session.userName',
      'this.greeting = Hello Ada 2 (text in <p>) <- count, session.userName',
      '"/rows/{{this.count}}" = /rows/2 (href of <a>) <- count',
      '(shout-text "hey" times=this.count) = hey!! (text in <a>) <- count, shout-text.mark',
      'shout-text = helper shout-text',
      'this.count = 2 (condition, met) <- count',
      'this.count = 2 (@width of <PlainFrame>) <- count',
      'this.session.userName = Ada (lang of <i>) <- session.userName',
      'this.count = 2 (text in <i>) <- count',
      expect.stringMatching(/^this\.rows = .* \(list of 30\) <- rows$/),
      ...Array.from(
        { length: 10 },
        (_, index) => `row.name = Row ${index + 1} (text in <li>, item ${index + 1})`,
      ),
      '@subtitle = undefined (not passed)',
    ]);
    expect(await inspector.row('greeting')).toMatchObject({ value: { text: 'Hello Ada 2' }, rendered: true });

    const { value } = await inspector.row('shout-text');
    inspector.close();
    const helper = await inspect(agent, value);
    const texts = await Promise.all(['value', '0', 'times', 'mark'].map(helper.text));
    expect(texts).toEqual(['hey!!', 'hey', '2', '!']);

    await runChecks(agent);
    expect(await page.evaluate('[parts.showCase.runs, document.body.innerHTML]')).toEqual([1, html]);
  });

  test('the corrected app has no findings', async ({ page, agent, boot }) => {
    await boot();
    await showFixture(page, build, false);
    expect(summariesOf(await runChecks(agent))).toEqual([]);
    await page.evaluate('parts.cart.change(), parts.meter.change()');
    await page.getByText('plum').waitFor();
    expect(summariesOf(await runChecks(agent))).toEqual([]);
  });

  test('each missing path and each stale value is reported', async ({ page, agent, boot }) => {
    await boot();
    await showFixture(page, build, true);
    const problems = agent.watch('problems.all', { memory: [] });
    const summaries = async () => summariesOf(await problems.latest());
    expect(await summaries()).toEqual(missingPaths);

    await page.evaluate('parts.meter.change()');
    // Nothing renders, so only the click itself can start the next scan.
    await page.getByRole('button', { name: 'Change' }).click();
    await expect.poll(summaries).toEqual([...staleValues, ...missingPaths]);
    expect(explanationOf((await problems.latest()).problems[0])).toMatch(
      /^total is not tracked.* Declare it as @tracked total in <FruitCart>/,
    );

    const tree = watchTree(agent);
    expect(await templateLines(await tree.inspect('inner-shelf'))).toEqual([
      '@text = before (text in <i>) ! stale: now "after", from this.label of <FruitCart>',
    ]);

    // Nothing in this getter's source names its input, so only running it shows that the page is behind.
    await page.evaluate(`window.outside = 'out'`);
    const cart = await tree.inspect('fruit-cart');
    expect((await templateRows(cart)).find(({ name }) => name === 'this.outside')).not.toHaveProperty(
      'problem',
    );
    await cart.evaluate('this.outside');
    await expect.poll(async () => (await cart.row('this.outside')).problem).toBe('stale: now "out"');
    await agent.call('problems.recheck', {});
    await expect.poll(summaries).toContain('<FruitCart> shows "in", but this.outside is "out"');

    await page.evaluate('parts.cart.fruit = [...parts.cart.fruit]');
    await expect.poll(summaries).not.toContain('<FruitCart> shows 1 item, but this.fruit has 2');
  });

  test('a getter of a service shows its rendered value only while that is current', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    await showFixture(page, build, false);
    await runChecks(agent);
    const service = await inspectInstance(agent, 'service:tally');
    expect(await service.row('doubled')).toMatchObject({ value: { text: '2' }, rendered: true });
    await page.evaluate(`fixture.visit('/about').then(() => fixture.lookup('service:tally').count++)`);
    await expect.poll(() => service.text('doubled')).toBe('(...)');
  });
}
