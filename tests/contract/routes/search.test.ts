import { contractOn, expect } from '../../support/protocol/index.ts';
import { testUrl, watchRoutes } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('a search finds a route by name, URL, class or file', async ({ agent }) => {
    const namesFor = (search: string) => watchRoutes(agent, { search }).names();
    expect(await namesFor('nothing like it')).toEqual([]);
    for (const search of [' Posts.Post ', '/posts/7', ':post_id', 'routes/posts/post.js']) {
      expect(await namesFor(search), search).toEqual(['application', 'posts', 'posts.post']);
    }
  });

  test('a URL that matches nothing gets the reason, and the nearest routes', async ({ agent }) => {
    expect((await testUrl(agent, 'posts/100%')).note).toContain('no valid escape');
    const { note, nearest } = await testUrl(agent, 'Post/3');
    expect(note).toBe('No route matches /Post/3.');
    expect((await testUrl(agent, nearest[0].path)).params).toEqual({ post_id: '3' });
  });
});
