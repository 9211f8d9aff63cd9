import { contractOn, expect, type Inspector } from '../../support/protocol/index.ts';
import { watchRecords } from '../data/steps.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { inspectExpression, jsonEdit } from './steps.ts';

const show = 'Show _debugInfo';
const groupsOf = async (inspector: Inspector) =>
  (await inspector.sections())
    .filter((title) => title.endsWith('(_debugInfo)'))
    .map((title) => title.slice(0, -13));

contractOn('3.28', ({ test }) => {
  test("Ember Data's groups show for a record that had no instance, and load nothing", async ({
    page,
    agent,
    app,
  }) => {
    const before = [await page.evaluate('fixture.materialised()'), [...app.requests]] as const;
    const post = await (await watchRecords(agent, 'post')).inspect('Hello Ember');
    expect(await groupsOf(post)).toEqual([]);
    expect(await page.evaluate('fixture.materialised()')).toBe(before[0]);

    await post.act(show);
    await expect.poll(() => groupsOf(post)).toEqual(['Attributes', 'belongsTo', 'hasMany', 'Flags']);
    expect(await post.row('title')).toMatchObject({
      key: expect.stringContaining('_debugInfo'),
      kind: 'attribute',
    });
    await post.set('title', jsonEdit('Grouped'));
    expect(await page.evaluate(`fixture.peek('post', 1).title`)).toBe('Grouped');
    expect(app.requests).toEqual(before[1]);

    await post.act('Hide _debugInfo');
    await expect.poll(() => groupsOf(post)).toEqual([]);
  });

  test("the app's own method runs only on a click, and its groups have live values", async ({
    page,
    agent,
  }) => {
    await page.evaluate(`{
      window.calls = 0;
      fixture.counter._debugInfo = () => (calls++, { propertyInfo: { groups: [
        { name: 'State', properties: ['count', 'summary'], expand: true },
        null,
        { name: 'State', properties: ['count', 7, 'options.colour'] },
        { properties: ['label'] },
      ] } });
    }`);
    const counter = await watchTree(agent).inspect('x-counter');
    expect((await counter.latest()).actions).toEqual([{ label: show, running: false }]);
    expect(await page.evaluate('calls')).toBe(0);

    await counter.act(show);
    await expect.poll(() => groupsOf(counter)).toEqual(['State', 'Group 4']);
    const values = async () =>
      (await counter.properties()).map(({ name, value }) => `${name} ${value?.text}`);
    expect(await values()).toEqual(['count 0', 'summary (...)', 'options.colour (...)']);
    await counter.evaluate('options.colour');
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(values).toEqual(['count 1', 'summary (...)', 'options.colour red']);
    expect(await page.evaluate('[calls, fixture.counts.getter]')).toEqual([1, 0]);
  });

  test.for([
    [`throw new Error('No groups today')`, 'No groups today'],
    [`return 42`, 'returned no group'],
    [`return { propertyInfo: { groups: [{ name: 'A', properties: 'size' }] } }`, 'returned no group'],
  ])('a method that does `%s` gets a message', async ([body, message], { page, agent }) => {
    const object = await inspectExpression(agent, page, `{ size: 1, _debugInfo() { ${body} } }`);
    await object.act(show);
    await expect.poll(async () => (await object.latest()).failure).toContain(message);
    expect([await groupsOf(object), await object.text('size')]).toEqual([[], '1']);
  });
});
