import { contractOn, expect } from '../../support/protocol/index.ts';
import { propertyText, watchModels, watchRecords } from './steps.ts';

for (const name of ['ghost-0.7', 'ghost-5']) {
  contractOn(name, ({ test }) => {
    test('every model opens with no request, and a post leads to its author', async ({
      page,
      agent,
      app,
    }) => {
      const models = watchModels(agent);
      await expect.poll(models.counts).toEqual(expect.arrayContaining(['post 3', 'user 1']));
      const posts = await watchRecords(agent, 'post');
      const post = await posts.inspect('Welcome aboard', 'created');
      const requestCount = app.requests.length;
      const properties = async () =>
        (await post.properties()).map((row) => `${row.name} ${row.value?.text}`).join('\n');
      expect(await properties()).toMatch(/created\w+ Moment \d{4}-/);
      post.setQuery({ filter: 'author' });
      await expect.poll(properties).toMatch(/authors? .*user 1/);

      await posts.edit('Second thoughts', 'title', 'Third thoughts');
      await page.getByText('Third thoughts').first().waitFor();

      const { models: all, hasDataAdapter } = await models.latest();
      expect(hasDataAdapter).toBe(false);
      expect(all.filter(({ count }) => count === 0).length).toBeGreaterThan(0);
      for (const { type, count } of all) {
        const records = await watchRecords(agent, type);
        await expect.poll(async () => (await records.latest()).total, { message: type }).toBe(count);
        records.close();
      }
      expect(app.requests.slice(requestCount).filter((request) => request.includes('/api/'))).toEqual([]);
    });
  });
}

for (const name of ['demo', 'demo-prod']) {
  contractOn(name, ({ test }) => {
    test('a song that the user adds is new, then invalid, then saved', async ({ page, agent }) => {
      const models = watchModels(agent);
      await expect
        .poll(models.counts)
        .toEqual(['activity 300', 'album 12', 'artist 6', 'label 0', 'song 60']);
      const unsaved = await watchRecords(agent, 'song', { state: 'dirty' });
      await page.getByText('Add song').first().click();
      expect(await unsaved.text('Untitled')).toContain('new');
      await page.getByLabel('Title').fill('Harbour Smoke');
      await page.getByRole('button', { name: 'Save song' }).click();
      await expect.poll(unsaved.texts).toEqual([expect.stringContaining('new invalid Harbour Smoke')]);
      await page.getByLabel('Title').fill('Low Tide');
      await page.getByRole('button', { name: 'Save song' }).click();
      await expect.poll(unsaved.ids).toEqual([]);
      expect(await models.counts()).toContain('song 61');
    });

    test('a resource with a schema and no class works as a model does', async ({ page, agent }) => {
      const models = watchModels(agent);
      const artist = await (await watchRecords(agent, 'artist')).inspect('The Marrow Lanterns');
      await artist.send();
      artist.close();
      await page.evaluate(`{
        window.store = $E.store;
        store.schema.registerResource({ type: 'venue', legacy: true, identity: { kind: '@id', name: 'id' }, fields: [
          { kind: 'field', name: 'name', sourceKey: 'venue_name' },
          { kind: 'field', name: 'constructor' },
          { kind: 'belongsTo', name: 'resident', type: 'artist', options: { async: false, inverse: null } },
        ] });
      }`);
      await expect.poll(models.counts).toContain('venue 0');
      await page.evaluate(`void (window.venue = store.push({ data: { type: 'venue', id: '1',
        attributes: { venue_name: 'Cellar', constructor: 'Brunel' },
        relationships: { resident: { data: { type: 'artist', id: $E.id } } } } }))`);

      const venues = await watchRecords(agent, 'venue');
      const venue = await venues.inspect('Cellar');
      expect(await venues.texts()).toEqual(['1 Cellar Brunel']);
      expect(await propertyText(venue, 'resident')).toMatch(/artist \d \| belongs to artist/);
      await venues.edit('Cellar', 'name', 'Attic');
      await expect.poll(() => propertyText(venue, 'name')).toBe('Attic | was "Cellar"');
      expect(await page.evaluate('venue.name')).toBe('Attic');
      await venue.act('Roll back');
      await expect.poll(venues.texts).toEqual(['1 Cellar Brunel']);
      await venue.send();
      expect(await page.evaluate('$E === venue')).toBe(true);
    });
  });
}
