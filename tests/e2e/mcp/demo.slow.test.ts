import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepareBeforeAll } from '../../support/apps.ts';
import { root } from '../../support/run-settings.ts';
import { serve } from '../command/apps.ts';
import { idAfter, startServer } from './client.ts';

['demo', '3.28'].forEach(prepareBeforeAll);

/** Reads the file of the page of mistakes that an answer names. The answers of a build may lack the extension. */
function sourceOf(path: string, extension: string) {
  const file = path.replace(/^(app|mistakes)\//, '').replace(/\.\w+$/, '') + extension;
  return readFileSync(join(root, 'demo/app/mistakes', file), 'utf8');
}

function captures(answer: string, pattern: RegExp) {
  expect(answer).toMatch(pattern);
  return pattern.exec(answer)!.slice(1);
}

// The test knows only what a user would complain of. The source is read only to check each diagnosis.
test("three of the demo's mistakes are solved from the answers alone", async () => {
  const { ask } = await startServer([(await serve('demo')).url]);
  await ask('visit', { url: '/mistakes/' });

  // "The Folk page shows nothing."
  const folk = await ask('click', { selector: '::-p-text(Folk)' });
  const [template] = captures(folk, /\[missing-outlet].*\n.*\n {2}Change: "Add `{{outlet}}` to `(\S+)`/);
  expect(sourceOf(template, '.gjs')).toContain('Mistake: there is nowhere for a child route to render');

  // "An album has no release date."
  const album = await ask('click', { selector: '::-p-text(An album)' });
  const payload = await ask('inspect', { id: idAfter(album, 'request findRecord') });
  const [sentKey] = captures(payload, /^ +(\S+): "[\d-]+.*\[dropped]/m);
  const [model] = captures(album, /request findRecord (\w+)/);
  expect(await ask('inspect', { name: `${model}:1`, search: sentKey })).toContain('releasedOn: undefined');
  const [serializer] = captures(await ask('inspect', { name: `serializer:${model}` }), / in (\S+)/);
  expect(sourceOf(serializer, '.js')).toContain(`Mistake: the server sends ${sentKey}`);

  // "A song opens from its link, but not after a reload."
  expect(await ask('click', { selector: '::-p-text(A song)' })).not.toContain('failed');
  const reloaded = await ask('visit', { reload: true });
  const [path] = captures(await ask('timeline'), /start → (\w+): failed in the model hook/);
  expect(reloaded).toContain(`failed in the model hook of ${path}`);
  const [route, param] = captures(
    await ask('routes', { url: '/songs/1' }),
    /^- song \S+ ([^\s,]+),.*params (\w+)="1"$/m,
  );
  expect(sourceOf(route, '.js')).toContain(`Mistake: the param is ${param}`);
});

test('100,000 records give short answers that say how to get more', async () => {
  const { ask, refusal } = await startServer([`${(await serve('demo')).url}?activities=100000`]);
  expect(await ask('records')).toContain('activity 100,000');
  expect(await ask('view_tree', { search: 'PlayerBar' })).toContain('in app/components/player-bar.gjs');
  const first = await ask('records', { model: 'activity' });
  expect(first).toMatch(
    /^100,000 activity records loaded:.*For more, pass offset: 20, or narrow with search\.$/s,
  );
  expect(await ask('records', { model: 'activity', limit: 400 })).toContain('For more, pass offset:');
  expect(await ask('records', { model: 'activity', sort: '-id', limit: 1 })).toMatch(/^activity 100000 #/m);
  expect(await ask('records', { model: 'activity', offset: 99_999 })).toMatch(
    /100,000 to 100,000 of 100,000\.$/,
  );
  expect(await refusal('records', { model: 'activity', offset: 100_000 })).toContain('past the end');
  const model = await ask('inspect', { id: idAfter(await ask('routes'), 'application ') });
  expect(await ask('inspect', { id: idAfter(model, '  activities:') })).toMatch(/of 100,0\d\d\. For more/);
  for (const tool of ['timeline', 'problems', 'view_tree']) await ask(tool);
});

test('20,000 components give a short tree, which a search or a selector narrows', async () => {
  const { ask } = await startServer([`${(await serve('3.28')).url}?components=20000`]);
  const tree = await ask('view_tree');
  expect(tree).toMatch(/… at least \d+ more <ListItem> \(offset: \d+\)\n.* of 20,0\d\d\. For more/);
  expect(tree.length).toBeLessThan(2_000);
  expect(await ask('view_tree', { search: 'list-item', offset: 15_000 })).toContain('@number=15001');
  expect(await ask('view_tree', { selector: 'li.item:last-child' })).toMatch(
    /<ListItem> #\d+ .*@number=20000 ◀/,
  );
  expect(await ask('view_tree', { selector: 'li.item' })).toContain('(match 1 of 20,000)');
});
