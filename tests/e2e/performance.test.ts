import { contract, expect, onApp, type Page, type Panel } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { drawingsOn, spelt, viewTreeOf } from '../support/ui/view-tree.ts';

function performanceOf(panel: Panel) {
  const button = (name: string) => panel.view.getByRole('button', { name, exact: true });
  const rows = panel.view.getByRole('grid').locator('.row');
  return {
    button,
    rows,
    passes: panel.view.getByRole('option'),
    spans: panel.view.getByRole('region', { name: 'Flame chart' }).getByRole('button'),
    /** Self time, total time and count. */
    async figures(name: string) {
      const cells = await rows
        .filter({ hasText: spelt(name) })
        .first()
        .getByRole('gridcell')
        .allInnerTexts();
      return cells.slice(1).map((text) => Number(text.replace(/[^\d.]/g, '')));
    },
    async record() {
      await panel.openTab('Performance');
      await button('Record').click();
      await button('Stop').waitFor();
    },
  };
}

/** Makes the counter take 30 ms of the page's own clock to render. */
const slowCounter = (page: Page) =>
  page.evaluate(`void fixture.set(fixture.counter, 'since', {
    toJSON() {
      for (const end = performance.now() + 30; performance.now() < end; );
      return '2021-01-01';
    },
  })`);

contract('Performance', ({ test }) => {
  test('it records the boot, then a transition, and nothing after Stop', async ({ page, panel }) => {
    const performance = performanceOf(panel);
    await panel.openTab('Performance');
    await performance.button('Reload and record').click();
    await expect.poll(async () => (await performance.figures('list-item'))[2]).toBe(3);
    await page.evaluate(`fixture.visit('/posts')`);
    await expect.poll(async () => (await performance.figures('post-card'))[2]).toBe(3);
    await performance.passes.first().click();
    await performance.spans.filter({ hasText: spelt('x-counter') }).waitFor();
    await performance.button('Stop').click();
    await performance.button('Record').waitFor();
    await page.evaluate(`fixture.visit('/')`);
    await panel.search.fill('item');
    await expect.poll(() => performance.rows.count()).toBe(1);
    expect((await performance.figures('list-item'))[2]).toBe(3);
  });
});

contract('Why it rendered', ({ test, build }) => {
  const reasonOf = (panel: Panel) => async () => (await panel.inspector.innerText()).replace(/\s+/g, ' ');

  test.runIf(build.traits.tracked)(
    'it names the property, the argument, or a descendant',
    async ({ page, panel }) => {
      const [tree, reason] = [viewTreeOf(panel), reasonOf(panel)];
      await performanceOf(panel).record();
      await panel.openTab('View Tree');
      await page.getByRole('button', { name: 'Add' }).click();
      await tree.select('x-counter');
      await expect.poll(reason).toMatch(/Why it rendered.* this\.count 1 changed/);
      await tree.select('application');
      await expect.poll(reason).toContain('only a descendant changed');
      await page.evaluate(`fixture.set(fixture.lookup('service:session'), 'userName', 'Grace')`);
      await expect.poll(reason).toMatch(/session\.userName "Grace" changed/);
      await page.evaluate(`fixture.visit('/posts')`);
      await tree.select('post-card');
      await expect.poll(reason).toContain('first render');
    },
  );

  test.runIf(!build.traits.tracked)(
    'before tracking, it says that the cause is unknown',
    async ({ page, panel }) => {
      await performanceOf(panel).record();
      await panel.openTab('View Tree');
      await page.evaluate(`fixture.set(fixture.counter, 'enabled', false)`);
      await viewTreeOf(panel).select('x-counter');
      await expect.poll(reasonOf(panel)).toMatch(/Why it rendered.* reason "unknown"/);
    },
  );
});

onApp('vite-7.4-prod', ({ test }) => {
  test('a slow component tops the ranking, with its time as its own and not its parent’s', async ({
    page,
    panel,
  }) => {
    const performance = performanceOf(panel);
    await performance.record();
    await page.evaluate(`fixture.set(fixture.lookup('service:session'), 'userName', 'Grace')`);
    await slowCounter(page);
    await expect.poll(() => performance.rows.first().innerText()).toContain('<XCounter>');
    const [[self], [parentSelf, parentTotal]] = [
      await performance.figures('x-counter'),
      await performance.figures('outlet index'),
    ];
    expect(self).toBeGreaterThanOrEqual(29);
    expect(parentTotal - parentSelf).toBeCloseTo(self, 0);
    await panel.view.getByRole('columnheader', { name: 'Count' }).click();
    await expect.poll(() => performance.rows.first().innerText()).toContain('outlet application');
    await performance.spans.filter({ hasText: '<XCounter>' }).click();
    await expect.poll(() => inspectorOf(panel).text('this.since')).toContain('changed');
  });

  test('the buffer keeps the newest passes and says what it dropped', async ({ page, panel }) => {
    const performance = performanceOf(panel);
    await performance.record();
    await page.evaluate(
      `for (let count = 1; count <= 510; count++) fixture.set(fixture.counter, 'count', count)`,
    );
    await panel.view.getByText('10 oldest dropped').waitFor();
    await expect.poll(() => performance.passes.first().getAttribute('aria-label')).toMatch(/^Pass 11:/);
  });

  test('"Highlight updates" outlines only what rendered, and needs no recording', async ({ page, panel }) => {
    const drawings = await drawingsOn(page);
    const update = async () => (
      await page.evaluate(`fixture.set(fixture.counter, 'count', Math.random())`),
      drawings.updates()
    );
    await panel.openTab('Performance');
    await panel.view.getByLabel('Highlight updates').check();
    await expect.poll(update).toEqual([await drawings.around('.counter')]);
    await panel.view.getByLabel('Highlight updates').uncheck();
    await expect.poll(() => page.locator('emberscope-updates').count()).toBe(0);
  });
});

onApp('demo', ({ test }) => {
  test('a change that came through an argument names both', async ({ page, panel }) => {
    const performance = performanceOf(panel);
    await performance.record();
    await page.getByRole('link', { name: 'Songs' }).click();
    await page.getByLabel('Search songs').fill('harbour');
    await expect.poll(() => page.getByRole('button', { name: /^Delete / }).count()).toBeLessThan(10);
    await performance.passes.first().click();
    await panel.screenshots('performance');
    await panel.openTab('View Tree');
    await viewTreeOf(panel).select('song-list');
    await expect
      .poll(() => panel.inspector.innerText())
      .toMatch(/songs\.search\s+"harbour"\s+changed, through @songs/);
  });
});
