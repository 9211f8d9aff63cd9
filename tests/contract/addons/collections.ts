import { type Build, expect, type Test } from '../../support/protocol/index.ts';
import { inspectExpression, jsonEdit } from '../inspector/steps.ts';
import { watchTree } from '../view-tree/watch-tree.ts';

export function testCollections(test: Test, { traits }: Build) {
  for (const library of traits.gjs ? ['addon', 'ember'] : ['addon']) {
    const component = `fixture.components.${library}Collections`;
    const output = `document.querySelector('.${library}-collections output').textContent`;

    test(`${library} collections show their entries, live, and can be edited`, async ({ page, agent }) => {
      const owner = await inspectExpression(agent, page, component);
      const previews = Object.fromEntries(
        (await owner.properties()).map(({ name, value }) => [name, value?.text]),
      );
      expect(previews).toMatchObject({
        map: 'TrackedMap(2)',
        set: 'TrackedSet(2)',
        array: '(2) ["a", "b"]',
        object: 'TrackedObject {a: 1, b: 2}',
        weakMap: 'TrackedWeakMap',
        weakSet: 'TrackedWeakSet',
      });
      const draft = agent.call('inspector.draft', { id: owner.id, key: (await owner.row('array')).key });
      await expect(draft).rejects.toThrow('Open it and edit');
      owner.close();

      for (const [field, row, text, next, change, newRow] of [
        ['map', 'a', '1', 7, `set('c', 3)`, 'c'],
        ['set', '1', 'b', 'z', `add('c')`, '2'],
        ['array', '1', 'b', 'z', `push('c')`, '2'],
        ['object', 'a', '1', 8, 'c = 3', 'c'],
      ] as const) {
        const collection = await inspectExpression(agent, page, `${component}.${field}`);
        expect(await collection.text(row), field).toBe(text);
        await collection.set(row, jsonEdit(next));
        await page.evaluate(`void (${component}.${field}.${change})`);
        await collection.row(newRow);
        expect(await collection.text(row), field).toBe(String(next));
        collection.close();
      }
      expect(await page.evaluate(output)).toBe('3 7 3 3 8');

      const weak = await inspectExpression(agent, page, `${component}.weakMap`);
      expect((await weak.latest()).summary).toContain('cannot list its entries');
    });

    test(`"Why it rendered" names ${library} collections by their paths`, async ({ page, agent }) => {
      await agent.record('performance');
      const inspector = await watchTree(agent).inspect(`${library}-collections`);
      const causes = async () =>
        (await inspector.properties()).filter(({ note }) => note === 'changed').map(({ name }) => name);
      for (const [field, change] of [
        ['map', `set('a', 9)`],
        ['set', `add('d')`],
        ['array', `push('d')`],
        ['object', 'a++'],
      ]) {
        await page.evaluate(`fixture.run(() => void ${component}.${field}.${change})`);
        await expect.poll(causes).toEqual([`this.${field}`]);
      }
      await agent.record('performance', 'stop');
    });
  }

  test('"Why it rendered" finds a collection in a service, an argument or a nested field', async ({
    page,
    agent,
  }) => {
    await page.evaluate(`(async () => {
      const { Component, builtIns: { TrackedMap, TrackedObject } } = fixture.imports;
      await fixture.addComponent('price-tag', '{{@prices.tea}}');
      await fixture.addComponent('shop-till', '{{this.tea}} <PriceTag @prices={{this.prices}} />', class extends Component {
        prices = new TrackedObject({ tea: 2 });
        state = { stock: new TrackedMap([['tea', 1]]) };
        self = (window.till = this);
        get tea() { return this.state.stock.get('tea'); }
      });
      await fixture.show('<ShopTill />');
    })()`);
    await agent.record('performance');
    const tree = watchTree(agent);
    for (const [row, change, path] of [
      ['shop-till', `till.state.stock.delete('tea')`, 'this.state.stock'],
      ['price-tag', `till.prices.tea++`, '@prices'],
      ['application', `fixture.lookup('service:notifications').add('Saved')`, 'notifications.messages'],
    ]) {
      await page.evaluate(`fixture.run(() => void ${change})`);
      expect(await (await tree.inspect(row)).row(path)).toMatchObject({
        note: expect.stringContaining('changed'),
      });
    }
    await agent.record('performance', 'stop');
    await page.evaluate(`fixture.visit('/')`);
  });

  test('a preview in the middle of a render makes it depend on no collection', async ({ page, agent }) => {
    await agent.record('timeline');
    // The Timeline previews an action's arguments as it is sent.
    const runs = await page.evaluate(`{
      const { builtIns: { TrackedArray, TrackedMap, TrackedObject }, createCache, getValue } = fixture.imports;
      const [array, map, object] = [new TrackedArray([1]), new TrackedMap([['a', 1]]), new TrackedObject({ a: 1 })];
      const route = fixture.lookup('route:application');
      route.actions = { ...route.actions, note() {} };
      let runs = 0;
      const cache = createCache(() => (runs++, fixture.lookup('router:main').send('note', array, map, object)));
      getValue(cache);
      array.push(2), map.set('b', 2), (object.b = 2);
      getValue(cache);
      runs;
    }`);
    expect(runs).toBe(1);
    const events = await agent.read('timeline.events', { search: 'note', hidden: [], defaultHooks: false });
    expect(JSON.stringify(events.rows)).toContain('TrackedMap');
    await agent.record('timeline', 'stop');
  });
}
