import type { Page } from 'playwright-core';

/** What to do in an app while the recorders run, so that their tabs have something to show. */
const activities: Record<string, (page: Page) => Promise<void>> = {
  async demo(page) {
    await page.getByRole('link', { name: 'Artists', exact: true }).click();
    await page.getByRole('link', { name: 'Songs', exact: true }).click();
    await page.getByText('Harbour Smoke').first().waitFor();
  },
  async large(page) {
    await page.evaluate(`(async () => {
      await fixture.visit('/projects/borealis/deployments');
      await fixture.visit('/projects/borealis/deployments/3/logs');
      await fixture.visit('/organization/billing/invoices');
      await fixture.visit('/projects/borealis/deployments');
    })()`);
    await page.getByRole('button', { name: 'Next page' }).click();
  },
  async 'ghost-5'(page) {
    for (const screen of ['tags', 'pages', 'posts']) {
      await page.evaluate(`location.hash = '#/${screen}'`);
      await page.locator('.gh-canvas-title', { hasText: new RegExp(screen, 'i') }).waitFor();
    }
    await page.locator('.gh-posts-list-item').first().waitFor();
  },
};

/** An app without an activity is pictured as it boots. */
export async function useApp(name: string, page: Page): Promise<void> {
  await activities[name.replace(/-prod$/, '')]?.(page);
}
