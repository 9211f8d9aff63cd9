import { contract, expect } from '../../support/protocol/index.ts';
import { openEveryFeed } from './open-every-feed.ts';

contract('Looking changes nothing', ({ test }) => {
  test("opening every tab's feeds runs, creates, fetches and logs nothing", async ({
    page,
    agent,
    app,
    pageConsole,
  }) => {
    const state = async () => [
      await page.evaluate('[fixture.counts, fixture.instantiated()]'),
      [...app.requests],
      pageConsole.map(({ text }) => text.slice(0, 300)),
    ];
    const before = await state();
    await openEveryFeed(agent, 3);
    expect(await state()).toEqual(before);
  });
});
