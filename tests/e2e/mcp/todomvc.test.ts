import { expect, test } from 'vitest';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve } from '../command/apps.ts';
import { startServer } from './client.ts';

prepareBeforeAll('todomvc');

test('the tools are listed, and wrong arguments refused, before any browser starts', async () => {
  const { client, refusal, leftovers } = await startServer([(await serve('todomvc')).url]);
  const { tools } = await client.listTools();
  const namesWhere = (isReadOnly: boolean) =>
    tools.filter(({ annotations }) => annotations?.readOnlyHint === isReadOnly).map(({ name }) => name);
  expect(namesWhere(true)).toEqual([
    'routes',
    'view_tree',
    'inspect',
    'records',
    'problems',
    'waiting',
    'timeline',
  ]);
  expect(namesWhere(false)).toEqual(['visit', 'click', 'fill']);

  expect(await refusal('click')).toBe('click needs the argument selector.');
  expect(await refusal('records', { type: 'todo' })).toContain(
    'records has no argument "type": it takes model,',
  );
  expect(await refusal('records', { limit: 1e6 })).toContain('a whole number from 1 to 400');
  expect(await refusal('inspect', { evaluate: true })).toContain('needs either id');
  expect(await refusal('screenshot')).toContain('There is no tool "screenshot": choose from routes,');
  expect(leftovers()).toEqual([]);
});

test('an agent reads and uses TodoMVC, and the server ends with its client', async () => {
  const { client, ask, refusal, leftovers } = await startServer([(await serve('todomvc')).url]);
  const routes = await ask('routes');
  expect(routes).toMatch(/^App Todos: Ember 1\.6/);
  expect(routes).toMatch(/^- todos\.active \/active: Todos\.TodosActiveRoute/m);
  expect(await ask('routes', { url: '/activ' })).toMatch(/^No route matches \/activ\.\nNearest: \/active /);
  expect(await ask('records')).toContain('todo 3');
  expect(await ask('view_tree', { selector: '#new-todo' })).toMatch(
    /^input#new-todo .* is rendered by .*◀$/ms,
  );
  await ask('timeline');

  const filled = await ask('fill', { selector: '#new-todo', value: 'Say "hi"', enter: true });
  expect(filled).toContain('action createTodo');
  expect(filled).toContain('No new problems');
  const records = await ask('records', { model: 'todo', search: 'title:say' });
  expect(records).toMatch(/^1 todo record matches:\ntodo .* title="Say \\"hi\\"" isCompleted=false$/);
  const id = /#\d+/.exec(records)![0];
  expect(await ask('inspect', { id })).toContain('isCompleted: false');

  expect(await ask('visit', { url: '/completed' })).toMatch(
    /^Now at \/completed, in the route todos\.completed\./,
  );
  expect(await ask('click', { selector: '#filters a' })).toMatch(
    /^Clicked a\S* "All" \(match 1 of 3\)\.\nNow at \/,/,
  );
  expect(await ask('timeline')).toMatch(
    /^Since the last call:.*createTodo.*todos\.index → todos\.completed/s,
  );
  expect(await ask('timeline')).toBe('Nothing was recorded since the last call.');

  expect(await refusal('click', { selector: '#new-tod' })).toMatch(
    /^No element matches "#new-tod", but .* input#new-todo/,
  );
  expect(await refusal('click', { selector: 'a[' })).toContain('is not a valid CSS selector');
  expect(await refusal('fill', { selector: '#filters', value: 'x' })).toContain('is not an input');
  expect(await refusal('records', { model: 'task' })).toBe('The app has no model "task": choose from todo.');
  expect(await refusal('records', { search: 'is:odd' })).toContain('is not a state');
  expect(await refusal('inspect', { id: '#99999' })).toContain('No answer has given the id #99999');

  expect(await ask('visit', { reload: true })).toContain('earlier ids have expired');
  await ask('view_tree');
  expect(await refusal('inspect', { id })).toContain(
    `The id ${id} has expired because the page was reloaded`,
  );

  await client.close();
  await expect.poll(leftovers).toEqual([]);
});
