import { addonBuilds } from '../../apps/addons/site.ts';
import { contractOn } from '../../support/protocol/index.ts';
import { watchRecords } from '../data/steps.ts';
import { inspectExpression } from '../inspector/steps.ts';
import { watchProperty } from './steps.ts';

for (const { name } of addonBuilds) {
  contractOn(name, ({ test }) => {
    test('a member of a tracked collection is watched, and still renders', async ({ page, agent }) => {
      for (const [field, key, write, change] of [
        ['map', 'a', `.set('a', 7)`, '1 → 7'],
        ['object', 'a', '.a = 8', '1 → 8'],
        ['array', '1', `[1] = 'z'`, 'b → z'],
      ]) {
        const collection = `fixture.components.addonCollections.${field}`;
        const inspector = await inspectExpression(agent, page, collection);
        const watch = await watchProperty(agent, inspector, key);
        await page.evaluate(`void (${collection}${write})`);
        await watch.expectWrites(change);
        await watch.stop();
        inspector.close();
      }
      await page.locator('.addon-collections output', { hasText: '2 7 2 2 8' }).waitFor();
    });

    test('a fragment’s attribute is watched, also for a write of the same value', async ({ page, agent }) => {
      await page.evaluate(`void (window.contact = fixture.peek('project', 1).contact)`);
      const contact = await inspectExpression(agent, page, 'contact');
      const before = await contact.text('city');
      const watch = await watchProperty(agent, contact, 'city');
      await page.evaluate(`contact.city = 'Bergen'; contact.city = 'Bergen'`);
      await watch.expectWrites(`${before} → Bergen`, 'Bergen → Bergen');
      await watch.stop();
    });

    test('a tracked property’s initial value is no write', async ({ page, agent }) => {
      await page.evaluate(`{
        class Sample {}
        fixture.decorate(Sample, 'size', fixture.imports.tracked, () => 1);
        window.sample = new Sample();
      }`);
      const watch = await watchProperty(agent, await inspectExpression(agent, page, 'sample'), 'size');
      await page.evaluate(`sample.size++; void (new sample.constructor().size = 9)`);
      await watch.expectWrites('1 → 2');
      await watch.stop();
    });

    test('watching a computed property that a render sets does not make it backtrack', async ({
      page,
      agent,
    }) => {
      await page.evaluate(`(async () => {
        const { Component, EmberObject, computed } = fixture.imports;
        window.sample = EmberObject.extend({ size: computed({ get: () => 1, set: (key, value) => value * 2 }) }).create();
        sample.size;
        await fixture.addComponent('size-setter', '<p class="done">Done</p>', class extends Component {
          constructor(...args) { super(...args); sample.set('size', 2); }
        });
      })()`);
      const watch = await watchProperty(agent, await inspectExpression(agent, page, 'sample'), 'size');
      await page.evaluate(`fixture.show('<SizeSetter />')`);
      await page.locator('.done').waitFor();
      await page.evaluate(`void fixture.set(sample, 'size', 3)`);
      await watch.expectWrites('(...) → 2', '4 → 6');
      await watch.stop();
    });
  });
}

contractOn('warp-drive', ({ test }) => {
  test('an immutable record lists a payload, and not the edit of its copy', async ({ page, agent }) => {
    const venue = await (await watchRecords(agent, 'venue')).inspect('Hall');
    const watch = await watchProperty(agent, venue, 'name');
    await page.locator('#edit').click();
    await page.locator('.copy').waitFor();
    await page.evaluate(
      `void fixture.store().push({ data: { type: 'venue', id: '1', attributes: { name: 'Arena' } } })`,
    );
    await watch.expectWrites('Hall → Arena');
    await watch.stop();
  });
});
