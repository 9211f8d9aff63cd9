import { contractOn, expect, inspect } from '../../support/protocol/index.ts';
import { testUrl, watchRoutes } from './steps.ts';

contractOn('todomvc', ({ test }) => {
  test('names are spelled as globals, and follow the settings that a route inherits', async ({
    page,
    agent,
    app,
  }) => {
    const routes = watchRoutes(agent);
    expect(await routes.cells('todos.active')).toEqual([
      '/active',
      'Todos.TodosActiveRoute defined',
      'Todos.TodosListController defined',
      'todo-list defined',
    ]);
    await page.getByRole('link', { name: 'Completed' }).click();
    await expect.poll(routes.activeNames).toEqual(['application', 'todos', 'todos.completed']);
    await inspect(agent, (await routes.row('todos.active'))?.route.value);
    expect((await testUrl(agent, `${app.url}#/active`)).names).toContain('todos.active');
  });
});
