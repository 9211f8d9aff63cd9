import { type Agent, contract, expect, inspectProperty } from '../../support/protocol/index.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { noteProperties, watchProperty } from './steps.ts';

const inspectCounter = (agent: Agent) => watchTree(agent).inspect('x-counter');

/** Opens `window.sample`, which the test has also put among the counter's options. */
async function inspectSample(agent: Agent) {
  const options = await inspectProperty(agent, await inspectCounter(agent), 'options');
  return inspectProperty(agent, options, 'sample');
}

const addSample = (code: string) => `void (window.sample = fixture.counter.options.sample = ${code})`;

contract('Watch', ({ test, build }) => {
  test('a rendered property lists each write with the code that made it', async ({ page, agent }) => {
    const counter = await inspectCounter(agent);
    await page.evaluate(`fixture.set(fixture.counter, 'count', 5)`);
    await page.evaluate(noteProperties('fixture.counter'));
    const watch = await watchProperty(agent, counter, 'count');
    await expect.poll(async () => (await counter.row('count')).watchId).toBe(watch.id);

    await page.getByRole('button', { name: 'Add' }).click();
    await page.getByRole('button', { name: 'Add' }).click();
    await page.locator('.count', { hasText: '7' }).waitFor();
    await watch.expectWrites('5 → 6', '6 → 7');
    const [{ key }] = await watch.writes();
    watch.feed.setQuery({ toggled: [[key, true]] });
    const names = async () =>
      (await watch.feed.latest()).rows.flatMap((row) => (row.kind === 'frame' ? row.frame.name : []));
    await expect.poll(names).toContainEqual(expect.stringContaining('increment'));

    await watch.stop();
    await expect.poll(async () => (await watch.feed.latest()).total).toBe(0);
    expect(await page.evaluate('changedProperties()')).toEqual([]);
    await page.getByRole('button', { name: 'Add' }).click();
    await page.locator('.count', { hasText: '8' }).waitFor();
  });

  test('a plain field shows as before while it is watched, and is plain again afterwards', async ({
    page,
    agent,
  }) => {
    await page.evaluate(addSample(`{ first: 1, size: 2, last: 3 }`));
    await page.evaluate(noteProperties('sample'));
    const sample = await inspectSample(agent);
    const watch = await watchProperty(agent, sample, 'size');
    await page.evaluate(
      `sample.size = [1]; sample.size.push(2); sample.size = 4; sample.size = 4; Object.create(sample).size = 5`,
    );
    await page.evaluate(`Object.create(null, Object.getOwnPropertyDescriptors(sample)).size = 6`);
    await watch.expectWrites('2 → (1) [1]', '(2) [1, 2] → 4', '4 → 4');
    await expect.poll(() => sample.row('size')).toMatchObject({ kind: 'stored', value: { text: '4' } });
    expect(await page.evaluate('JSON.stringify(sample)')).toBe('{"first":1,"size":4,"last":3}');
    await watch.stop();
    expect(await page.evaluate('[changedProperties(), sample.size]')).toEqual([[], 4]);
  });

  test('a field keeps working when a template starts and stops reading it', async ({ page, agent }) => {
    await page.evaluate(addSample(`{ colour: 'blue' }`));
    const watch = await watchProperty(agent, await inspectSample(agent), 'colour');
    await page.evaluate(`fixture.set(fixture.counter, 'options', sample)`);
    await page.locator('.colour', { hasText: 'blue' }).waitFor();
    await page.evaluate(`fixture.set(sample, 'colour', 'green')`);
    await page.locator('.colour', { hasText: 'green' }).waitFor();
    await page.evaluate(`fixture.set(fixture.counter, 'options', { colour: 'red' })`);
    await page.evaluate(`fixture.set(sample, 'colour', 'grey')`);
    await page.evaluate(`fixture.set(sample, 'colour', 'pink')`);
    await watch.expectWrites('blue → green', 'green → grey', 'grey → pink');
    await watch.stop();
    expect(await page.evaluate(`[fixture.get(sample, 'colour'), sample.colour]`)).toEqual(['pink', 'pink']);
  });

  test('an inherited value becomes the object’s own only by a write', async ({ page, agent }) => {
    await page.evaluate(addSample(`Object.create({ size: 1 })`));
    const sample = await inspectSample(agent);
    await (await watchProperty(agent, sample, 'size')).stop();
    expect(await page.evaluate('Reflect.ownKeys(sample)')).toEqual([]);

    const watch = await watchProperty(agent, sample, 'size');
    await page.evaluate(`sample.first = 0; sample.size = 2`);
    await watch.expectWrites('1 → 2');
    await watch.stop();
    expect(await page.evaluate('JSON.stringify([sample, sample.__proto__])')).toBe(
      '[{"first":0,"size":2},{"size":1}]',
    );
  });

  test('a field that is deleted and added again is still followed', async ({ page, agent }) => {
    await page.evaluate(addSample(`{ size: 1 }`));
    const watch = await watchProperty(agent, await inspectSample(agent), 'size');
    await page.evaluate(`delete sample.size; sample.size = 2`);
    await watch.expectWrites('1 → 2 (no stack)');
    await page.evaluate(`sample.size = 3`);
    await watch.expectWrites('1 → 2 (no stack)', '2 → 3');
    await watch.stop();
  });

  test('a setter is watched on one instance, and its getter is not run', async ({ page, agent }) => {
    await page.evaluate(
      addSample(
        `new (class { get size() { throw new Error('It was read.'); } set size(value) { this.given = value; } })()`,
      ),
    );
    await page.evaluate(`sample.given = 0;` + noteProperties('sample'));
    const watch = await watchProperty(agent, await inspectSample(agent), 'size');
    await page.evaluate(`new sample.constructor().size = 1; sample.size = 2`);
    await watch.expectWrites('(...) → 2');
    await watch.stop();
    expect(await page.evaluate('[changedProperties(), sample.given]')).toEqual([[], 2]);
  });

  test('a sealed object’s field is refused with the reason', async ({ page, agent }) => {
    await page.evaluate(addSample(`Object.seal({ size: 1 })`));
    await expect(watchProperty(agent, await inspectSample(agent), 'size')).rejects.toThrow(
      'does not let it be redefined',
    );
  });

  if (build.traits.store) {
    test('an attribute lists the app’s writes, a rollback and a payload', async ({ page, agent }) => {
      await page.evaluate(addSample(`fixture.peek('author', '1')`));
      const record = await inspectSample(agent);
      const watch = await watchProperty(agent, record, 'name');
      await page.evaluate(`fixture.set(fixture.peek('author', '2'), 'name', 'Other')`);
      await page.evaluate(`fixture.set(sample, 'name', 'Augusta')`);
      await watch.expectWrites('Ada → Augusta');
      if (build.traits.earlyStore) return watch.stop();
      await record.act('Roll back');
      await page.evaluate(`void fixture.push('author', [{ id: '1', name: 'Lovelace' }])`);
      await watch.expectWrites('Ada → Augusta', 'Augusta → Ada', 'Ada → Lovelace');
      await watch.stop();
    });
  }
});
