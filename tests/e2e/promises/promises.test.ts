import { createChains, exposeRsvp } from '../../contract/promises/page-scripts.ts';
import { expect, onApp, type Panel } from '../../support/index.ts';

const items = (panel: Panel) => panel.view.getByRole('treeitem');
/** Reads each row with a dash for each level of its chain, and `T` for its duration. */
const rows = (panel: Panel) =>
  items(panel).evaluateAll((all) =>
    all.map((row) => {
      const text = row.innerText.replace(/\s+/g, ' ').trim();
      return '-'.repeat(Number(row.getAttribute('aria-level')) - 1) + text.replace(/[\d.]+ m?s$/, 'T');
    }),
  );

onApp('3.28', ({ test }) => {
  test('the user records promises, filters them, sends a value to the console and reads a stack', async ({
    page,
    panel,
  }) => {
    const button = (name: string) => panel.getByRole('button', { name, exact: true });
    const stateFilter = panel.getByRole('combobox', { name: 'State' });
    await page.evaluate(exposeRsvp);
    await panel.openTab('Promises');
    await button('Record').click();
    await button('Stop').waitFor();
    await panel.getByText('Native promises, such as those of async functions, are not tracked').waitFor();

    await page.evaluate(createChains);
    await panel.getByText('Nothing handled 1 rejection').waitFor();
    await expect.poll(() => rows(panel)).toContain('--my rescue pending');
    await button('Show unhandled').click();
    await expect.poll(() => rows(panel)).toEqual(['my lost unhandled undefined T']);
    await stateFilter.selectOption('pending');
    await expect
      .poll(() => rows(panel))
      .toEqual(['my fetch pending', '-my parse pending', '--my rescue pending']);

    await page.evaluate('fixture.run(() => finish((window.answer = { id: 7 })))');
    await stateFilter.selectOption('all');
    await expect
      .poll(async () => (await rows(panel)).slice(0, 3))
      .toEqual([
        'my fetch fulfilled {id: 7} T',
        '-my parse rejected Error: Bad shape T',
        '--my rescue fulfilled "saved" T',
      ]);
    await stateFilter.selectOption('fulfilled');
    await items(panel).getByText('my fetch').click();
    await button('Send value to $E').click();
    await expect.poll(() => page.evaluate('window.$E === answer')).toBe(true);

    await stateFilter.selectOption('all');
    await page.evaluate(`fixture.visit('/posts/4')`);
    await panel.search.fill('posts.post');
    await items(panel).getByText('posts.post').first().click();
    await panel.getByRole('checkbox', { name: 'Show stack' }).check();
    await expect.poll(() => panel.getByRole('list', { name: 'Stack' }).innerText()).toMatch(/vendor\.js:\d+/);

    await button('Stop').click();
    await button('Record').waitFor();
    await button('Reload and record').click();
    await panel.search.fill('application');
    await button('Stop').waitFor();
    await expect.poll(() => rows(panel)).toContainEqual(expect.stringMatching(/application.* fulfilled/));
  });
});
