import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchRequests } from './steps.ts';

contractOn(
  'todomvc',
  ({ test }) => {
    test('the localStorage adapter shows the boot and a save', async ({ page, agent, boot }) => {
      await boot({ record: ['requests'] });
      const requests = watchRequests(agent);
      const request = await requests.open(/^findAll todo: fulfilled/);
      expect(await request.keptText()).toContain('title "Buy milk"');
      await page.locator('#new-todo').fill('Water the plants');
      await page.locator('#new-todo').press('Enter');
      await requests.open(/^createRecord todo \w+: fulfilled \[todo \w+]$/);
    });
  },
  { open: false },
);
