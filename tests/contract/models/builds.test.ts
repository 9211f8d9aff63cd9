import { contract, expect } from '../../support/protocol/index.ts';
import { attributesOf, evaluatedModules, outcomesOf, settingsOf } from './steps.ts';

/** Lists every adapter and serializer that is looked up from now on, because the container does not cache them. */
const trackLookups = `{
  const { container } = fixture;
  const { lookup } = container;
  window.lookups = [];
  container.lookup = (name, options) => (/^(adapter|serializer):/.test(name) && lookups.push(name), lookup.call(container, name, options));
  void 0;
}`;

contract(
  'Models',
  ({ test, build }) => {
    test('it reads the schema, adapter and serializer of a model, and creates nothing', async ({
      page,
      agent,
    }) => {
      const store = undefined;
      const appState = `[fixture.instantiated(), ${evaluatedModules}.filter((name) => name.startsWith('shelf/'))]`;
      await page.evaluate(trackLookups);
      const before = await page.evaluate<unknown[], never>(appState);

      // The panel does all of this too while it shows a model.
      await agent.call('requests.begin', {});
      await agent.watch('data.models', { store }).latest();
      await agent.watch('problems.all', { memory: [] }).latest();

      const post = await agent.read('models.details', { store, type: 'post' });
      expect(attributesOf(post)).toEqual(['title string', 'views number', 'published boolean', 'date date']);
      const { earlyStore } = build.traits;
      expect(post.relationships).toEqual([
        {
          name: 'author',
          kind: 'belongsTo',
          options: earlyStore ? [] : ['sync'],
          model: 'author',
          missing: false,
        },
        {
          name: 'comments',
          kind: 'hasMany',
          options: earlyStore ? [] : ['async'],
          model: 'comment',
          missing: false,
        },
      ]);
      expect(outcomesOf(post.adapter)).toMatch(
        earlyStore
          ? /^registerAdapter missing, store.adapter used/
          : /^adapter:post missing, adapter:application used/,
      );
      expect(settingsOf(post.adapter)).toEqual({
        ...(earlyStore ? { url: '' } : { host: 'undefined' }),
        namespace: 'api',
      });
      if (build.traits.lazyStore) {
        const handlers = post.handlers?.map(({ name }) => name);
        expect(handlers).toEqual(['CacheHandler', 'LegacyNetworkHandler', 'Fetch']);
      }

      const graph = await agent.read('models.graph', { store });
      expect(graph.models.map(({ type }) => type)).toContain('comment');
      const comment = agent.watch('models.details', { store, type: 'comment' });
      expect(attributesOf(await comment.latest())).toEqual(['body string']);
      expect(await page.evaluate(appState)).toEqual(before);

      if (build.traits.lazyModules) {
        expect((await comment.latest()).unloaded).toBe(true);
        await agent.call('models.load', { store, type: 'comment' });
      }
      const serializer = build.traits.tracked ? 'application' : build.traits.jsonApi ? '-json-api' : '-rest';
      await expect
        .poll(async () => outcomesOf((await comment.latest()).serializer))
        .toMatch(
          earlyStore
            ? 'adapter.serializer used'
            : new RegExp(`serializer:comment missing.* serializer:${serializer} used`),
        );
      expect(await page.evaluate(`[lookups, fixture.instantiated()]`)).toEqual([[], before[0]]);
    });
  },
  { only: (build) => build.traits.store },
);
