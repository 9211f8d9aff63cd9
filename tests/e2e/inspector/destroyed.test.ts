import { expect, onApp } from '../../support/index.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

onApp('3.28', ({ test }) => {
  test('the inspected component is marked when it leaves the page', async ({ page, panel }) => {
    await panel.openTab('View Tree');
    await viewTreeOf(panel).select('x-counter');
    await panel.inspector.getByRole('heading', { name: '<XCounter>' }).waitFor();
    await page.getByRole('link', { name: 'About' }).click();
    await expect.poll(() => panel.inspector.getByRole('status').innerText()).toContain('was destroyed');
  });
});
