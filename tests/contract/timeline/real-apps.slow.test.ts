import { contractOn, expect, type Page } from '../../support/protocol/index.ts';
import { watchTimeline, withoutDefaultHooksAndRenders } from './steps.ts';

for (const name of ['ghost-0.7', 'ghost-5']) {
  contractOn(
    name,
    ({ test }) => {
      test('Reload and record shows the boot, with its requests', async ({ agent, boot }) => {
        await boot({ record: ['timeline'] });
        const timeline = watchTimeline(agent, { defaultHooks: false, hidden: ['render', 'record'] });
        await timeline.expectLines('start → posts…', '… application beforeModel');
        timeline.setFilters({ search: 'request post' });
        await timeline.expectLines('…uery post: GET …/posts/… 200');
      });
    },
    { open: false },
  );
}

/** Opens an album, saves an invalid song and opens a missing album. Returns the text of each screen. */
async function useDemo(page: Page) {
  const screens: string[] = [];
  const click = async (role: string, name: string, expectedText: string) => {
    await page
      .getByRole(role, { name, exact: role === 'button' })
      .first()
      .click();
    await page.getByText(expectedText).first().waitFor();
    screens.push(`${new URL(page.url()).pathname} ${await page.locator('main').innerText()}`);
  };
  await click('link', 'Salt and Cinder', 'Play album');
  await click('link', 'Songs', 'Liked only');
  await click('button', 'Add song', 'Save song');
  await page.getByLabel('Title').fill('');
  await page.getByRole('button', { name: 'Save song' }).click();
  await page.locator('.field-error').first().waitFor();
  screens.push(await page.locator('main').innerText());
  await page.evaluate(
    `history.pushState({ path: '/albums/99' }, '', '/albums/99'); dispatchEvent(new PopStateEvent('popstate'))`,
  );
  await page.getByText('That did not load').waitFor();
  return [...screens, await page.locator('main').innerText()];
}

for (const name of ['demo', 'demo-prod']) {
  contractOn(
    name,
    ({ test }) => {
      test("recording explains the demo's flows, and changes no screen, request or log", async ({
        page,
        agent,
        app,
        boot,
        pageConsole,
      }) => {
        const observeDemo = async ({ isRecording }: { isRecording: boolean }) => {
          await boot();
          await page.getByText('300 plays loaded').waitFor();
          if (isRecording) await agent.record('timeline');
          const [requestCount, messageCount] = [app.requests.length, pageConsole.length];
          const screens = await useDemo(page);
          return {
            screens,
            requests: app.requests.slice(requestCount).filter((line) => line.includes('/api/')),
            messages: pageConsole.slice(messageCount).map(({ text }) => text.split('\n')[0]),
          };
        };
        const unrecorded = await observeDemo({ isRecording: false });
        expect(await observeDemo({ isRecording: true })).toEqual(unrecorded);

        const timeline = watchTimeline(agent, withoutDefaultHooksAndRenders);
        await timeline.expectLines(
          'click: on a "…Salt',
          ' index → album: completed',
          '  album model: resolved album 1',
          '   findRecord album 1: GET /api/albums/1… 200',
        );
        timeline.setFilters({ search: 'song' });
        await timeline.expectLines(
          '… songs.new model: returned',
          '… song (new): created',
          '…createRecord song: POST /api/songs 422',
        );
        timeline.setFilters({ search: 'album' });
        await timeline.expectLines(
          '…songs.new → album: failed in the model hook of album',
          '…findRecord album 99: GET /api/albums/99… 404',
        );
      });
    },
    { open: false },
  );
}
