import { dataAdapterName } from '../../../extension/protocol/data.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';
import { addOwnStore } from './own-store.ts';
import { exportRecords, watchModels, watchRecords } from './steps.ts';

// Ember 1.13 has the adapter that uses observers, and Ember 7 the one that uses autotracking.
for (const name of ['1.13-no-data', 'warp-drive']) {
  contractOn(name, ({ test }) => {
    const query = { store: dataAdapterName };

    test('an app’s own data adapter is offered, and does not run until it is chosen', async ({
      page,
      agent,
      boot,
    }) => {
      await boot();
      const models = watchModels(agent);
      expect((await models.latest()).hasDataAdapter).toBe(false);
      await addOwnStore(page);
      await expect.poll(async () => (await models.latest()).hasDataAdapter).toBe(true);
      expect(await page.evaluate('library.calls')).toBe(0);
    });

    test('its types and records are live, and every watcher is released', async ({ page, agent }) => {
      await addOwnStore(page);
      const models = watchModels(agent, dataAdapterName);
      expect(await models.counts()).toEqual(['book 2']);
      const books = await watchRecords(agent, 'book', query);
      expect((await books.latest()).columns).toEqual(['title', 'pages', 'token']);
      expect(await books.text('Emma')).toMatch(/^1 Emma 474 (?!secret)/);
      expect(await (await books.inspect('Emma')).text('pages')).toBe('474');

      await page.evaluate(`void fixture.run(() => {
        const { book, books } = library;
        books.insertAt(0, book('3', 'Beloved', 324)).objectAt(0).set('title', 'Jazz');
        books.removeAt(1);
      })`);
      await expect.poll(async () => (await books.texts()).join()).toMatch(/^2 Ulysses .*,3 Jazz 324 [^,]*$/);
      expect(await models.counts()).toEqual(['book 2']);
      expect((await exportRecords(agent, { ...query, type: 'book' }))[1]).toMatchObject({
        id: '3',
        attributes: { title: 'Jazz', pages: 324 },
      });

      const idsBySearch = { long: ['2'], 'pages<400': ['3'], secret: [], '-is:new': ['2', '3'] };
      for (const [search, ids] of Object.entries(idsBySearch)) {
        books.setQuery({ search });
        await expect.poll(books.ids, { message: search }).toEqual(ids);
      }

      expect(await page.evaluate('library.watchers')).toBe(2);
      books.close();
      models.setQuery({ store: undefined });
      await expect.poll(() => page.evaluate('library.watchers')).toBe(0);
      const calls = await page.evaluate('library.calls');
      await page.evaluate(`void fixture.run(() => library.books.pushObject(library.book('4', 'Kim', 1)))`);
      expect(await page.evaluate('library.calls')).toBe(calls);
    });
  });
}
