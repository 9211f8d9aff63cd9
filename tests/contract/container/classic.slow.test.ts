import type { ContainerFilters } from '../../../extension/protocol/container.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';
import { describeRow, filters, readInjections } from './steps.ts';

contractOn('2.18', ({ test }) => {
  test('one search spans all types, and private entries are listed on request', async ({ agent }) => {
    const read = (changes: Partial<ContainerFilters>) =>
      agent.read('container.entries', { ...filters, ...changes });

    const { rows } = await read({ search: ' POSTS ' });
    const sources = rows.map((row) => `${describeRow(row)} ${row.source}`);
    expect(sources).toContain('posts/post not instantiated app/routes/posts/post');
    expect(sources).toContain('posts factory app/templates/posts');
    expect(rows.map(describeRow)).toContain('template 3');

    expect(await read({ search: 'service:-routing' })).toMatchObject({ rows: [], hiddenMatches: 1 });
    const withPrivate = await read({ search: 'service:-routing', showPrivate: true });
    expect(withPrivate.rows.map(describeRow)).toContain('-routing instantiated');
    expect((await read({ search: 'audit', showPrivate: true, instantiatedOnly: true })).rows).toEqual([]);
  });

  test('the injections of a class that was never instantiated are listed', async ({ page, agent }) => {
    await page.evaluate(`void fixture.owner.register('gateway:mail', Ember.Object.extend({
      who: Ember.inject.service('session'), lost: Ember.inject.service() }))`);
    const { rows } = await agent.read('container.entries', { ...filters, search: 'gateway' });
    expect(rows.map(describeRow)).toEqual(['gateway 1', 'mail not instantiated']);
    expect((await readInjections(agent, 'gateway:mail')).injects).toEqual([
      'service:session as who',
      'service:lost as lost not found',
    ]);
    expect((await readInjections(agent, 'service:session')).injectedBy).toContain('gateway:mail as who');
  });
});
