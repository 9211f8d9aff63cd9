import { contractOn, expect } from '../../support/protocol/index.ts';
import { pushRecord } from './app-steps.ts';
import { exportRecords, propertyText, watchRecords } from './steps.ts';

const titleCell = async (records: Awaited<ReturnType<typeof watchRecords>>) => {
  const [{ value, raw }] = (await records.rows())[0].cells;
  return [value.text, raw?.text];
};

contractOn('3.28', ({ test }) => {
  test('an attribute that a subclass overrides is not shown as the stored value', async ({ page, agent }) => {
    await page.evaluate(`void fixture.app.register('model:loud-tag', class extends fixture.store().modelFor('tag') {
      get name() { return super.name.toUpperCase(); }
    })`);
    await pushRecord(page, 'loud-tag', '1', { name: 'quiet' });
    const tags = await watchRecords(agent, 'loud-tag');
    expect(await titleCell(tags)).toEqual(['(...)', 'quiet']);
    expect(await exportRecords(agent, { type: 'loud-tag' })).toMatchObject([{ raw: ['name'] }]);
    const tag = await tags.inspect('1');
    expect(await propertyText(tag, 'name')).toBe('(...) | raw "quiet"');
    await tag.evaluate('name');
    await expect.poll(() => tag.text('name')).toBe('QUIET');
  });

  test('a value that a custom record data keeps elsewhere is unknown, not undefined', async ({
    page,
    agent,
  }) => {
    await page.evaluate(`{
      const { RecordData } = require('@ember-data/record-data/-private');
      class Hidden extends RecordData {
        hasAttr() { return true; }
        getAttr(key) { return 'hidden ' + key; }
      }
      fixture.store().createRecordDataFor = (type, id, lid, wrapper) =>
        new Hidden(fixture.store().identifierCache.getOrCreateRecordIdentifier({ type, id, lid }), wrapper);
      void 0;
    }`);
    await pushRecord(page, 'tag', '1', {});
    const tags = await watchRecords(agent, 'tag');
    expect(await titleCell(tags)).toEqual(['(...)', undefined]);
    await (await tags.inspect('1')).evaluate('name');
    await expect.poll(() => titleCell(tags)).toEqual(['hidden name', undefined]);
  });
});

contractOn('vite-7.4-prod', ({ test }) => {
  test('a value that a custom cache may change is marked as raw', async ({ page, agent }) => {
    await page.evaluate(`void (fixture.store().cache.getAttr = (_identifier, key) => 'custom ' + key)`);
    const authors = await watchRecords(agent, 'author');
    expect(await titleCell(authors)).toEqual(['(...)', 'Ada']);
    const author = await authors.inspect('1');
    await author.evaluate('name');
    await expect.poll(() => author.text('name')).toBe('custom name');
  });
});
