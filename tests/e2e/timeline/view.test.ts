import { visit } from '../../contract/timeline/steps.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import { expectLines, record, timelineText } from './steps.ts';

onApp(modernBuild, ({ test }) => {
  test('a user records a transition, compares its bars, filters it and opens its model', async ({
    page,
    panel,
  }) => {
    const checkbox = (name: string) => panel.view.getByRole('checkbox', { name });
    const rowWith = (text: string) => panel.view.getByRole('treeitem').filter({ hasText: text });
    const barWidth = async (text: string) =>
      (await rowWith(text).locator('.event-bar').first().boundingBox())!.width;

    await record(panel);
    await checkbox('Default hooks').check();
    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await expectLines(panel, 'index → posts.index: running', ' posts model: running', ' loading: entered');
    await page.evaluate('fixture.release()');
    await expectLines(
      panel,
      'index → posts.index: completed',
      " posts beforeModel: Ember's default",
      '… rendered: ',
    );
    expect(await barWidth('posts model')).toBeGreaterThan(await barWidth('posts beforeModel'));

    await checkbox('Transitions').uncheck();
    await expect.poll(() => timelineText(panel)).toMatch(/^(\d+ rendered: .*\n?)+$/);
    await checkbox('Transitions').check();
    await checkbox('Default hooks').uncheck();
    await panel.view.getByRole('button', { name: 'Clear' }).click();
    await expect.poll(() => timelineText(panel)).toBe('');
    await visit(page, '/posts/4');
    await expectLines(
      panel,
      'posts.index → posts.post: completed',
      ' posts.post model: resolved post 4',
      '  findRecord post 4: GET /api/posts/4 200',
      '   post 4: received',
    );
    expect(await timelineText(panel)).not.toContain("Ember's default");
    await panel.search.fill('request post');
    await expect.poll(() => timelineText(panel)).not.toContain('rendered');
    await panel.view.getByRole('button', { name: 'post 4' }).first().click();
    await expect.poll(() => panel.inspector.innerText()).toContain('From the server');
  });

  test('Reload and record shows the boot, and a full buffer draws only the visible rows', async ({
    page,
    panel,
  }) => {
    await panel.openTab('Timeline');
    await panel.view.getByRole('button', { name: 'Reload and record' }).click();
    await expectLines(panel, 'start → index: completed', ' application beforeModel: done', '… rendered: ');

    await panel.view.getByRole('button', { name: 'Clear' }).click();
    await expect.poll(() => timelineText(panel)).toBe('');
    await page.evaluate(
      `for (let n = 0; n < 2000; n++) try { fixture.lookup('route:index').send('lost'); } catch {}`,
    );
    await panel.view.getByText('1,000 oldest dropped').waitFor();
    await expectLines(panel, 'lost: nothing handled it');
    expect(await panel.view.getByRole('treeitem').count()).toBeLessThan(100);
  });
});
