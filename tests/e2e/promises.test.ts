import { contract, expect, onApp, type Page, type Panel } from '../support/index.ts';

const items = (panel: Panel) => panel.view.getByRole('treeitem');
/** Each row with a dash for each level of its chain, and `T` for its time. */
const rows = (panel: Panel) =>
  items(panel).evaluateAll((all) =>
    all.map((row) => {
      const text = row.innerText.replace(/\s+/g, ' ').trim();
      return '-'.repeat(Number(row.getAttribute('aria-level')) - 1) + text.replace(/[\d.]+ m?s$/, 'T');
    }),
  );

const rsvp = 'window.P = window.Ember?.RSVP?.Promise ?? fixture.app._bootPromise.constructor';
const prototypeNow = `JSON.stringify(Object.entries(Object.getOwnPropertyDescriptors(P.prototype)).map(([key, slot]) => [key, Object.keys(slot), slot.enumerable]))`;

async function record(page: Page, panel: Panel) {
  await page.evaluate(`void (${rsvp})`);
  await panel.openTab('Promises');
  await panel.getByRole('button', { name: 'Record', exact: true }).click();
  await panel.getByRole('button', { name: 'Stop' }).waitFor();
}

// Ember logs or throws a rejection that nothing handles, unless it has no reason.
const story = `fixture.run(() => {
  const fetched = new P((resolve) => (window.finish = resolve), 'my fetch');
  fetched.then(() => { throw new Error('Bad shape'); }, null, 'my parse').then(null, () => 'saved', 'my rescue');
  P.resolve(1, 'my ready').then(() => P.resolve(2, 'my inner'), null, 'my next');
  P.reject(undefined, 'my lost');
})`;

contract('Promises', ({ test }) => {
  test('chains show as they settle, from the boot too, and Stop leaves RSVP as it was', async ({
    page,
    panel,
  }) => {
    const untouched = await page.evaluate(`${rsvp}, ${prototypeNow}`);
    await record(page, panel);
    await page.evaluate(`void ${story}`);
    await panel.search.fill('my');
    await expect.poll(() => rows(panel)).toContain('--my rescue pending');
    await page.evaluate('fixture.run(() => finish({ id: 7 }))');
    // The oldest RSVP makes a promise of its own to adopt another.
    await expect
      .poll(async () => (await rows(panel)).filter((row) => !row.includes('derived from')))
      .toEqual([
        'my fetch fulfilled {id: 7} T',
        '-my parse rejected Error: Bad shape T',
        '--my rescue fulfilled "saved" T',
        'my ready fulfilled 1 T',
        '-my next fulfilled 2 T',
        'my lost unhandled undefined T',
        'my inner fulfilled 2 T',
      ]);
    await panel.getByRole('button', { name: 'Stop' }).click();
    await expect.poll(() => page.evaluate(prototypeNow)).toBe(untouched);

    await panel.getByRole('button', { name: 'Reload and record' }).click();
    await panel.search.fill('application');
    await expect.poll(() => rows(panel)).toContainEqual(expect.stringMatching(/application.* fulfilled/));
    expect(await page.evaluate(`'_guidKey' in {}`)).toBe(false);
  });
});

onApp('3.28', ({ test }) => {
  test('a state filters, an unhandled rejection stands out, and a value goes to the console', async ({
    page,
    panel,
  }) => {
    await record(page, panel);
    await panel.getByText('Native promises, such as those of async functions, are not tracked').waitFor();
    await page.evaluate(`void ${story}`);
    await panel.getByText('Nothing handled 1 rejection').waitFor();
    await expect.poll(() => rows(panel)).toContain('--my rescue pending');
    await panel.getByRole('button', { name: 'Show unhandled' }).click();
    await expect.poll(() => rows(panel)).toEqual(['my lost unhandled undefined T']);
    await panel.getByRole('combobox', { name: 'State' }).selectOption('pending');
    await expect
      .poll(() => rows(panel))
      .toEqual(['my fetch pending', '-my parse pending', '--my rescue pending']);

    await page.evaluate('fixture.run(() => finish((window.answer = { id: 7 })))');
    await panel.getByRole('combobox', { name: 'State' }).selectOption('all');
    await expect.poll(() => rows(panel)).toContain('--my rescue fulfilled "saved" T');
    await panel.getByRole('combobox', { name: 'State' }).selectOption('fulfilled');
    await items(panel).getByText('my fetch').click();
    await panel.getByRole('button', { name: 'Send value to $E' }).click();
    await expect.poll(() => page.evaluate('window.$E === answer')).toBe(true);
  });

  test('the stack that made a promise shows on request', async ({ page, panel }) => {
    await record(page, panel);
    await page.evaluate(`fixture.hold(), void fixture.visit('/posts')`);
    await page.evaluate(`fixture.release(), fixture.visit('/posts/4')`);
    await panel.search.fill('posts.post');
    await items(panel).first().click();
    await panel.getByRole('checkbox', { name: 'Show stack' }).check();
    await expect.poll(() => panel.getByRole('list', { name: 'Stack' }).innerText()).toMatch(/vendor\.js:\d+/);
  });

  test('the buffer is bounded, and a promise settles as usual after Stop', async ({ page, panel }) => {
    await record(page, panel);
    await page.evaluate(
      `for (let n = 0; n < 10050; n++) void (window.last = new P((resolve) => (window.finish = resolve), 'job ' + n))`,
    );
    await panel.getByText('50 oldest dropped').waitFor();
    await panel.getByRole('button', { name: 'Stop' }).click();
    await panel.getByRole('button', { name: 'Record', exact: true }).waitFor();
    expect(await page.evaluate(`finish('late'), Promise.resolve(last)`)).toBe('late');
    await panel.search.fill('job 10049');
    await expect.poll(() => rows(panel)).toEqual(['job 10049 fulfilled "late"']);
  });
});
