import { contractOn } from '../../support/protocol/index.ts';
import { recordTimeline } from './steps.ts';

contractOn('todomvc', ({ test }) => {
  test("a template's action shows with the record that it creates and saves", async ({ page, agent }) => {
    const timeline = await recordTimeline(agent);
    await page.locator('#new-todo').fill('Feed the cat');
    await page.locator('#new-todo').press('Enter');
    await timeline.expectLines(
      'key…: on input',
      ' createTodo: handled by Todos.TodosController',
      '   todo …: created',
      '   createRecord todo',
    );
    await page.getByRole('link', { name: 'Active' }).click();
    await timeline.expectLines(' todos.index → todos.active: completed');
  });
});
