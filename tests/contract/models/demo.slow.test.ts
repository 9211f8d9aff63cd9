import { contractOn, expect } from '../../support/protocol/index.ts';

contractOn('demo-prod', ({ test }) => {
  test('a store with no adapters lists its handlers, and a relationship has its inverse', async ({
    agent,
  }) => {
    const { relationships, handlers } = await agent.read('models.details', {
      store: undefined,
      type: 'album',
    });
    expect(relationships.find(({ name }) => name === 'artist')).toMatchObject({
      kind: 'belongsTo',
      options: ['sync'],
      model: 'artist',
      inverse: 'albums',
    });
    expect(handlers?.map(({ name }) => name).join(' ')).toMatch(/CacheHandler .*Fetch/);
  });
});
