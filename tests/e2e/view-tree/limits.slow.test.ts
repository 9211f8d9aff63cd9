import { expect, onApp } from '../../support/index.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

onApp(
  '3.28',
  ({ test }) => {
    test('among 20,000 components the picker reveals a distant row, which scrolls the page back to it', async ({
      page,
      panel,
      app,
    }) => {
      await page.goto(`${app.url}?components=20000`);
      const tree = viewTreeOf(panel);
      const item = page.locator('.item:nth-child(15000)');
      await expect.poll(() => tree.named('list-item').count()).toBeGreaterThan(3);
      await tree.pick.click();
      await expect.poll(() => item.hover().then(() => page.locator('emberscope-overlay').count())).toBe(1);
      await item.click();
      await expect.poll(() => tree.selected.innerText()).toMatch(/@number=\s*15000\b/);
      expect(await tree.rows.count()).toBeLessThan(100);
      await page.evaluate('scrollTo(0, 0)');
      await tree.selected.getByRole('button', { name: 'Scroll into view' }).click();
      await expect
        .poll(() => item.evaluate((element) => Math.abs(element.getBoundingClientRect().top) < innerHeight))
        .toBe(true);
    });
  },
  { open: false },
);

onApp(
  '5.12-prod',
  ({ test }) => {
    test('with the debug render tree off, the tree says what it lacks and shows the rest', async ({
      page,
      panel,
      app,
    }) => {
      const tree = viewTreeOf(panel);
      const turnOff = `EmberENV = Object.defineProperty({}, '_DEBUG_RENDER_TREE', { get: () => false, set() {} })`;
      await page.goto(app.page('/off', `<!doctype html><body><script>${turnOff}</script>${app.scripts}`));
      await panel.view.getByText(/debug render tree is off/).waitFor();
      expect(await tree.outline()).toEqual(
        expect.arrayContaining([' index', '  xcounter', '  (templateonly component)']),
      );
      expect(await tree.text('two-roots')).toMatch(/@title= ?"Two" @unused= ?\(\.\.\.\)/);
      expect(await page.evaluate('fixture.counts.unusedArgument')).toBe(0);

      // A closed notice stays closed after a reload, and the status bar leads back to it.
      await panel.view.getByRole('button', { name: 'Dismiss' }).click();
      await page.reload();
      await tree.named('x-counter').waitFor();
      const reopen = panel.status.getByRole('button', { name: '1 notice' });
      await reopen.waitFor();
      expect(await panel.view.getByText(/debug render tree is off/).count()).toBe(0);
      await reopen.click();
      await panel.view.getByText(/debug render tree is off/).waitFor();
    });
  },
  { open: false },
);
