import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchTree } from './watch-tree.ts';

contractOn('todomvc', ({ test }) => {
  test('an outlet names its template and controller, and a classic view its context', async ({
    page,
    agent,
  }) => {
    const tree = watchTree(agent);
    await expect
      .poll(() => tree.parts('todos.index'))
      .toMatchObject({
        template: 'todo-list',
        controller: expect.stringMatching(/^Todos.TodosListController/),
        model: expect.any(String),
      });
    await page.locator('#new-todo').fill('Water the plants');
    await expect
      .poll(async () => Object.values(await tree.parts('todo-input')))
      .toContain('"Water the plants"');
    await page.locator('#new-todo').press('Enter');
    await expect.poll(() => tree.named('Ember.Checkbox')).toHaveLength(5);
    expect(await (await tree.inspect('Ember.Checkbox', 1)).text('context')).toContain('TodoController');
    expect(await (await tree.inspect('todos')).text('context')).toContain('Todos.TodosController');
  });
});
