import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchTree } from '../view-tree/watch-tree.ts';

contractOn('demo', ({ test }) => {
  test('a change that came through an argument names the property and the argument', async ({
    page,
    agent,
  }) => {
    await agent.record('performance');
    await page.getByRole('link', { name: 'Songs' }).click();
    await page.getByLabel('Search songs').fill('harbour');
    await expect.poll(() => page.getByRole('button', { name: /^Delete / }).count()).toBeLessThan(10);
    const songList = await watchTree(agent).inspect('song-list');
    await expect
      .poll(async () => (await songList.properties()).find(({ name }) => name.endsWith('songs.search')))
      .toMatchObject({ value: { text: 'harbour' }, note: 'changed, through @songs' });
  });
});
