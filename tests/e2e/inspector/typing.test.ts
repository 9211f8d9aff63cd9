import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp(modernBuild, ({ test }) => {
  test('the editor shows the instant that it will store, and refuses an ambiguous date', async ({
    page,
    panel,
  }) => {
    const inspector = inspectorOf(panel);
    const editor = panel.inspector.getByRole('textbox');
    await inspector.show(page, 'window.edited = { due: new Date(0) }');
    await inspector.edit('due', '03/04/2024');
    await expect.poll(() => inspector.problem.innerText()).toContain('could be 3 April or 4 March');
    expect(await panel.getByRole('tooltip').count()).toBe(0);

    await editor.fill('May 31, 2024');
    await expect.poll(() => panel.getByRole('tooltip').innerText()).toContain('2024-05-31T00:00:00.000Z');
    await editor.press('Enter');
    await expect.poll(() => page.evaluate('edited.due.toISOString()')).toBe('2024-05-31T00:00:00.000Z');
  });
});
