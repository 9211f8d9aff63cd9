import { expect, test } from 'vitest';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve } from '../command/apps.ts';
import { idAfter, startServer } from './client.ts';

prepareBeforeAll('ghost-5');

test('an agent finds what draws a post in Ghost 5, and creates a tag', async () => {
  const app = await serve('ghost-5');
  const { ask } = await startServer([app.url]);
  expect(await ask('routes')).toMatch(
    /^App ghost-admin: Ember 3\.24\S*, production, at \/posts\n.*^\* posts \/posts: app\/routes\/posts/ms,
  );
  const tree = await ask('view_tree', { selector: '.gh-content-entry-title' });
  expect(tree).toMatch(/<PostsList::ListItem> #\d+ in app\/components\/posts-list\/list-item/);
  const item = await ask('inspect', { id: idAfter(tree, '<PostsList::ListItem>') });
  expect(item).toContain('app/components/posts-list/list-item');
  expect(item).toContain('@post.title: "Unfinished draft" (text in <h3>)');
  expect(await ask('records', { model: 'post', search: 'status:draft', fields: 'title' })).toMatch(
    /^1 post record matches:\npost 3 #\d+ title="Unfinished draft"$/,
  );

  // Looking has started no request.
  const requests = [...app.requests];
  await ask('inspect', { name: 'service:session' });
  for (const tool of ['view_tree', 'records', 'problems', 'waiting', 'timeline']) await ask(tool);
  expect(app.requests).toEqual(requests);

  expect(await ask('visit', { url: '/tags' })).toMatch(
    /^Now at \/tags, .*GET \/ghost\/api\/admin\/tags\/\S* 200/s,
  );
  await ask('click', { selector: '::-p-aria(New tag)' });
  expect(await ask('fill', { selector: '#tag-name', value: 'Soup' })).toContain('changed slug, name');
  expect(await ask('records', { search: 'is:new' })).toContain('name="Soup"');
  const saved = await ask('click', { selector: '::-p-text(Save)' });
  expect(await ask('inspect', { id: idAfter(saved, 'request createRecord') })).toContain('name: "Soup"');
});
