import { browserName, expect, onApp, onAppSlowly } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { drawingsOn, viewTreeOf } from '../support/ui/view-tree.ts';

onApp('3.28', ({ test }) => {
  test('a search takes a name in any spelling, and says when nothing matches', async ({ panel }) => {
    const tree = viewTreeOf(panel);
    for (const typed of ['side-note', 'SideNote', ' side note ', '<SideNote>']) {
      await panel.search.fill('zebra');
      await panel.view.getByText('Nothing that is rendered now matches “zebra”.').waitFor();
      await panel.search.fill(typed);
      await expect.poll(tree.outline).toEqual(['application', ' index', '  sidenote']);
    }
  });

  test('the tree narrows to one branch, until that leaves the page', async ({ page, panel }) => {
    const tree = viewTreeOf(panel);
    const narrow = () => tree.selected.getByRole('button', { name: 'Show only this branch' }).click();
    await tree.select('index');
    await narrow();
    await expect
      .poll(async () => (await tree.outline()).slice(0, 3))
      .toEqual(['application', ' index', '  xcounter']);
    await tree.select('list-item', 1);
    await narrow();
    await expect.poll(tree.outline).toEqual(['application', ' index', '  listitem']);
    expect(await tree.text('list-item')).toContain('@number=2');
    await panel.view.getByRole('button', { name: 'Show all' }).click();
    await expect.poll(() => tree.named('list-item').count()).toBe(3);
    await narrow();
    await page.evaluate(`fixture.visit('/about')`);
    await expect.poll(tree.outline).toEqual(expect.arrayContaining([' linkto', ' about']));
    expect(await panel.view.getByRole('button', { name: 'Show all' }).count()).toBe(0);
  });

  test('rows collapse and expand, and stay so through a re-render and a reload', async ({ page, panel }) => {
    const tree = viewTreeOf(panel);
    await panel.view.getByRole('button', { name: 'Collapse all' }).click();
    await expect.poll(tree.outline).toEqual(['application']);
    await panel.view.getByRole('button', { name: 'Expand all' }).click();
    await tree.select('index');
    await panel.keyboard.press('ArrowLeft');
    await expect.poll(() => tree.named('x-counter').count()).toBe(0);
    await page.evaluate(`fixture.visit('/about')`);
    await tree.named('about').waitFor();
    await page.evaluate(`fixture.visit('/')`);
    await expect.poll(() => tree.named('index').getAttribute('aria-expanded')).toBe('false');
    await page.reload();
    await inspectorOf(panel).title.filter({ hasText: 'outlet index' }).waitFor();
    await expect.poll(() => tree.selected.getAttribute('aria-expanded')).toBe('false');
  });

  test('the overlay follows scroll and resize, and goes with the panel', async ({
    page,
    panel,
    app,
    devtools,
  }) => {
    await page.goto(`${app.url}?components=200`);
    const [tree, overlay] = [viewTreeOf(panel), await drawingsOn(page)];
    const isAround = async () => expect(await overlay.box()).toEqual(await overlay.around('.counter'));
    await expect.poll(() => tree.named('list-item').count()).toBeGreaterThan(3);
    await tree.hover('x-counter');
    await expect.poll(() => isAround().then(() => true)).toBe(true);
    await page.evaluate(
      `scrollBy(0, 40); document.body.style.width = '300px'; dispatchEvent(new Event('resize'))`,
    );
    await expect.poll(() => isAround().then(() => true)).toBe(true);
    await devtools.hidePanel();
    await expect.poll(() => page.locator('emberscope-overlay').count()).toBe(0);
  });

  test('Escape cancels the picker, in the page and in the panel', async ({ page, panel }) => {
    const tree = viewTreeOf(panel);
    for (const keyboard of [page.keyboard, panel.keyboard]) {
      await tree.pick.click();
      await expect
        .poll(async () => (await page.locator('.badge').hover(), page.locator('emberscope-overlay').count()))
        .toBe(1);
      await keyboard.press('Escape');
      await expect.poll(() => tree.pick.getAttribute('aria-pressed')).toBe('false');
      await expect.poll(() => page.locator('emberscope-overlay').count()).toBe(0);
    }
    await page.getByRole('button', { name: 'Add' }).click();
    expect([await page.locator('.count').innerText(), await tree.selected.count()]).toEqual(['1', 0]);
  });

  test('among 20,000 components the picker reveals a far row, which scrolls back into view', async ({
    page,
    panel,
    app,
  }) => {
    await page.goto(`${app.url}?components=20000`);
    const tree = viewTreeOf(panel);
    const item = page.locator('.item:nth-child(15000)');
    await expect.poll(() => tree.named('list-item').count()).toBeGreaterThan(3);
    await tree.pick.click();
    await expect.poll(async () => (await item.hover(), page.locator('emberscope-overlay').count())).toBe(1);
    await item.click();
    await expect.poll(() => tree.selected.innerText()).toMatch(/@number=\s*15000\b/);
    expect(await tree.rows.count()).toBeLessThan(100);
    await page.evaluate('scrollTo(0, 0)');
    await tree.selected.getByRole('button', { name: 'Scroll into view' }).click();
    await expect
      .poll(() => item.evaluate((element) => Math.abs(element.getBoundingClientRect().top) < innerHeight))
      .toBe(true);
  });

  test('a closed panel leaves Glimmer as it was', async ({ page, panel, devtools }) => {
    const wrapped = () =>
      page.evaluate(`{
        const renderer = fixture.lookup('renderer:-dom');
        const block = renderer._roots[0].result.updating.find((opcode) => opcode.handleException);
        [Object.hasOwn(renderer._runtime.env, 'commit'), block.handleException.name !== 'handleException'];
      }`);
    await viewTreeOf(panel).named('x-counter').waitFor();
    expect(await wrapped()).toEqual([true, true]);
    await devtools.hidePanel();
    await expect.poll(wrapped).toEqual([false, false]);
  });

  test.runIf(browserName === 'chromium')(
    'a row reveals its element in Elements, and Elements selects a component',
    async ({ panel, devtools }) => {
      const tree = viewTreeOf(panel);
      const { window } = devtools.chromium();
      const selectedNode = window.locator('.elements-tree-outline li.selected');
      await tree.select('side-note');
      await tree.selected.getByRole('button', { name: 'Reveal in Elements' }).click();
      await expect.poll(() => selectedNode.innerText()).toMatch(/<aside/);
      await window.locator('.elements-tree-outline li', { hasText: 'second-root' }).first().click();
      await devtools.showPanel();
      await expect.poll(() => tree.selected.innerText()).toContain('<TwoRoots>');
      // Elements would select the same node in the next test's page.
      await devtools.reopen();
    },
  );

  test.runIf(browserName === 'chromium')(
    '"Inspect Ember component" selects what was right-clicked, from any tab',
    async ({ page, panel, devtools }) => {
      const { context, extensionOrigin } = devtools.chromium();
      const tabId = await panel.evaluate<number, never>('chrome.devtools.inspectedWindow.tabId');
      await panel.openTab('Routes');
      await page.locator('.badge').click({ button: 'right' });
      const worker = context.serviceWorkers().find((each) => each.url().startsWith(extensionOrigin))!;
      // A driver cannot open the browser's own menu. Updating an item fails unless it exists.
      await worker.evaluate(`chrome.contextMenus.update('inspect-component', {})`);
      await worker.evaluate(
        `chrome.contextMenus.onClicked.dispatch({ menuItemId: 'inspect-component' }, { id: ${tabId} })`,
      );
      await expect.poll(() => viewTreeOf(panel).selected.innerText()).toContain('<NameBadge>');
    },
  );
});

onAppSlowly('3.28', ({ test }) => {
  test.runIf(browserName === 'chromium')(
    'a choice from before the panel first showed is applied when it does',
    async ({ page, panel, devtools }) => {
      const { context, extensionOrigin } = devtools.chromium();
      const tabId = await panel.evaluate<number, never>('chrome.devtools.inspectedWindow.tabId');
      const worker = context.serviceWorkers().find((each) => each.url().startsWith(extensionOrigin))!;
      const isOffered = () =>
        worker.evaluate(`chrome.contextMenus.update('inspect-component', {}).then(() => true, () => false)`);
      const selected = () => viewTreeOf(panel).selected.innerText();

      await devtools.closeDevTools();
      await expect.poll(isOffered).toBe(false);
      await devtools.reopen({ showPanel: false });
      await expect.poll(isOffered).toBe(true);
      await page.locator('.badge').click({ button: 'right' });
      await worker.evaluate(
        `chrome.contextMenus.onClicked.dispatch({ menuItemId: 'inspect-component' }, { id: ${tabId} })`,
      );
      await devtools.showPanel();
      await expect.poll(selected).toContain('<NameBadge>');

      await devtools.reopen({ showPanel: false });
      await expect.poll(isOffered).toBe(true);
      const { window } = devtools.chromium();
      const tools = window.frames().find((frame) => frame.url().startsWith(extensionOrigin))!;
      await tools.evaluate(
        `chrome.devtools.inspectedWindow.eval('inspect(document.querySelector("aside"))')`,
      );
      await window.locator('.elements-tree-outline li.selected', { hasText: 'side-note' }).waitFor();
      await devtools.showPanel();
      await expect.poll(selected).toContain('<SideNote>');

      await page.goto('about:blank');
      await expect.poll(isOffered).toBe(false);
      await devtools.reopen();
    },
  );
});

onApp('vite-7.4-prod', ({ test }) => {
  test('the overlay works under a strict CSP, and shows page text as text', async ({ page, panel, app }) => {
    const headers = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
    await page.goto(app.page('/strict', `<!doctype html><body>${app.scripts}`, headers));
    const [tree, overlay] = [viewTreeOf(panel), await drawingsOn(page)];
    await page.locator('.counter').waitFor();
    await page.evaluate(`{
      window.violations = [];
      addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
      fixture.set(fixture.lookup('controller:index'), 'model', '<img src=x onerror=alert(1)>');
    }`);
    await expect.poll(() => tree.text('index')).toContain('<img');
    await tree.hover('x-counter');
    await expect
      .poll(overlay.label)
      .toMatch(
        /^<XCounter> .* in template index controller controller:index model <img src=x onerror=alert\(1\)>$/,
      );
    expect(await overlay.box()).toEqual(await overlay.around('.counter'));
    expect(await page.evaluate('violations')).toEqual([]);
  });
});

onApp('5.12-prod', ({ test }) => {
  test('with the debug render tree off, the tree says what it lacks and shows the rest', async ({
    page,
    panel,
    app,
  }) => {
    const tree = viewTreeOf(panel);
    const off = `EmberENV = Object.defineProperty({}, '_DEBUG_RENDER_TREE', { get: () => false, set() {} })`;
    await page.goto(app.page('/off', `<!doctype html><body><script>${off}</script>${app.scripts}`));
    await panel.view.getByText(/debug render tree is off/).waitFor();
    expect(await tree.outline()).toEqual(
      expect.arrayContaining([' index', '  xcounter', '  (templateonly component)']),
    );
    expect(await tree.text('two-roots')).toMatch(/@title= ?"Two" @unused= ?\(\.\.\.\)/);
    expect(await page.evaluate('fixture.counts.unusedArgument')).toBe(0);
  });
});

onApp('1.13', ({ test }) => {
  test('a component that renders only text can be picked, and is outlined', async ({ page, panel }) => {
    const [tree, overlay] = [viewTreeOf(panel), await drawingsOn(page)];
    await page.evaluate(`{
      App.OnlyTextComponent = Ember.Component.extend({ tagName: '', layout: Ember.HTMLBars.compile('just words') });
      Ember.TEMPLATES.about = Ember.HTMLBars.compile('<p class="about">Some text, {{only-text}}, more text</p>');
      fixture.visit('/about');
    }`);
    const [left, top, right, bottom] = await page.locator('.about').evaluate((paragraph) => {
      const range = document.createRange();
      range.selectNode([...paragraph.childNodes].find((node) => node.textContent === 'just words')!);
      const box = range.getBoundingClientRect();
      return [box.left, box.top, box.right, box.bottom].map(Math.round);
    });
    await tree.pick.click();
    await expect
      .poll(async () => (await page.mouse.move(left + 5, top + 5, { steps: 2 }), overlay.box()))
      .toEqual([left, top, right, bottom]);
    await page.mouse.click(left + 5, top + 5);
    await expect.poll(() => tree.selected.innerText()).toContain('{{only-text}}');
  });
});
