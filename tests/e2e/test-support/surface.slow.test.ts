import { expect, onBlankPage } from '../../support/index.ts';

const form = `<!doctype html>
  <ul role="tree"><li role="treeitem" aria-selected="true">One <b>1</b><li role="treeitem">Twö <i>2</i></ul>
  <label>Title <input value="old"></label> <label><input type="checkbox"> Done</label>
  <select aria-label="Size"><option>S<option value="m">Medium</select>
  <button style="margin-top: 2000px">Far away</button> <p hidden>Secret</p>
  <script>
    const seen = [];
    for (const type of ['click', 'dblclick', 'keydown', 'change'])
      addEventListener(type, (event) => seen.push([type, event.target.localName, event.key].join(' ').trim()));
  </script>`;

onBlankPage('The test harness', ({ test }) => {
  test('locators find the same elements in every browser', async ({ page, serve }) => {
    await page.goto((await serve.pages({ '/': form })).url);
    const rows = page.getByRole('treeitem');
    expect(await rows.allInnerTexts()).toEqual(['One 1', 'Twö 2']);
    expect(await page.getByRole('treeitem', { selected: true }).innerText()).toBe('One 1');
    expect(await page.getByRole('treeitem', { name: 'one', exact: true }).count()).toBe(0);
    expect(await rows.filter({ hasText: 'twö' }).locator('i').textContent()).toBe('2');
    expect(await rows.filter({ has: page.locator('b') }).getAttribute('aria-selected')).toBe('true');
    expect(await rows.last().evaluate((row, name) => row.getAttribute(name), 'role')).toBe('treeitem');
    expect(await page.getByText(/^Secret/).isVisible()).toBe(false);
    await expect(rows.innerText()).rejects.toThrow('strict mode violation');
    await expect(page.getByText('Absent').waitFor({ timeout: 100 })).rejects.toThrow('Absent');
  });

  test('input reaches the page as events', async ({ page, serve }) => {
    await page.goto((await serve.pages({ '/': form })).url);
    await page.getByLabel('Title').fill('new');
    await page.getByLabel('Title').press('Enter');
    await page.getByLabel('Done').check();
    await page.getByLabel('Size').selectOption({ label: 'Medium' });
    await page.getByRole('button').dblclick();
    expect(await page.getByLabel('Title').inputValue()).toBe('new');
    expect(await page.getByLabel('Size').inputValue()).toBe('m');
    expect(await page.evaluate('seen.join(", ")')).toBe(
      'keydown input Enter, change input, click input, change input, change select, ' +
        'click button, click button, dblclick button',
    );
  });

  test('history moves within a document and between documents', async ({ page, serve }) => {
    const { url } = await serve.pages({ '/': form, '/next': form });
    await page.goto(url);
    await page.evaluate(() => history.pushState(null, '', '/pushed'));
    await page.goBack();
    expect(page.url()).toBe(url);
    await page.goto(`${url}next`);
    await page.goBack();
    expect(page.url()).toBe(url);
  });

  test('input reaches the panel', async ({ panel }) => {
    await panel.evaluate(() => {
      const input = Object.assign(document.createElement('input'), { title: 'Probe' });
      input.style.cssText = 'position: fixed; right: 0; bottom: 0; z-index: 99999';
      document.body.append(input);
    });
    await panel.getByTitle('Probe').click();
    await panel.keyboard.type('A bc');
    await panel.keyboard.press('Backspace');
    expect(await panel.getByTitle('Probe').inputValue()).toBe('A b');
  });

  test("the page's errors, rejections and console are recorded", async ({
    page,
    serve,
    errors,
    devtools,
  }) => {
    errors.allow('thrown', 'rejected');
    const script = `console.warn('said'); Promise.reject(new Error('rejected')); throw new Error('thrown')`;
    await page.goto((await serve.pages({ '/': `<!doctype html><script>${script}</script>` })).url);
    await expect.poll(() => errors.page.join()).toMatch(/thrown[^]*rejected/);
    expect(devtools.console).toContainEqual({ type: 'warning', text: 'said' });
  });

  test.fails('an uncaught error in the panel fails the test', { retry: 0 }, async ({ panel }) => {
    await panel.evaluate(() => {
      reportError(new Error('thrown on purpose'));
      return new Promise((done) => requestAnimationFrame(done));
    });
  });

  test.for([1, 2])('the panel starts with empty storage (%i)', async (_, { panel }) => {
    expect(await panel.evaluate(() => [sessionStorage.left, localStorage.left].join())).toBe(',');
    await panel.evaluate(() => (sessionStorage.left = localStorage.left = 'behind'));
  });
});
