import { expect, test } from 'vitest';
import { splitName, splitPath, splitUrl } from '../../panel/tabs/routes/short-names.ts';

test.each([
  ['app/routes/posts/post', 'posts', ['app/', 'routes/', 'posts', '/post']],
  ['app/routes/posts', 'application', ['app/', 'routes/', '', 'posts']],
  ['app/templates/user-profile/edit', 'userProfile', ['app/', 'templates/', 'user-profile', '/edit']],
  ['app/posts/post/route', 'posts', ['app/', '', 'posts', '/post/route']],
  ['app/controllers/posts', 'posts', ['app/', 'controllers/', '', 'posts']],
  ['app/controllers/drafts/new', 'posts', ['app/', 'controllers/', '', 'drafts/new']],
  ['reviews/routes/review', 'reviews', ['', 'reviews/routes/', '', 'review']],
  ['App.TodosActiveRoute', 'todos', ['', '', '', 'App.TodosActiveRoute']],
])('%s under %s is split at the folders of its parent', (spelling, parent, parts) => {
  expect(Object.values(splitPath(spelling, parent))).toEqual(parts);
});

test('a route that resets its namespace keeps its whole name, and a top-level route its whole URL', () => {
  expect(splitName({ name: 'comments', parent: { name: 'post' } })).toEqual(['', 'comments']);
  expect(splitName({ name: 'post.edit', parent: { name: 'post' } })).toEqual(['post.', 'edit']);
  expect(splitUrl({ url: '/about', parent: { name: 'application', url: '/' } })).toEqual(['', '/about']);
  expect(splitUrl({ url: '/post/edit', parent: { name: 'post', url: '/post' } })).toEqual(['/post', '/edit']);
});
