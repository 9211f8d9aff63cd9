import { contract, expect, inspectProperty } from '../../support/protocol/index.ts';
import { addNoteModels, callRecord, loadRows, pushRecord, setAttribute } from './app-steps.ts';
import { editTo, propertyText, watchModels, watchRecords } from './steps.ts';

contract('Data', ({ test, build }) => {
  const { earlyStore } = build.traits;
  if (!build.traits.store) {
    test('an app with no Ember Data has no store and no models', async ({ agent }) => {
      expect(await watchModels(agent).latest()).toEqual({ stores: [], models: [], hasDataAdapter: false });
    });
    return;
  }

  test('it lists every model and attribute, and materialises, creates and fetches nothing', async ({
    page,
    agent,
    app,
  }) => {
    const appState = '[fixture.materialised(), fixture.instantiated()]';
    const [before, requestCount] = [await page.evaluate(appState), app.requests.length];
    expect(await watchModels(agent).counts()).toEqual(['author 2', 'comment 0', 'post 3', 'tag 0']);
    expect((await watchModels(agent).latest()).hasDataAdapter).toBe(false);
    expect(await (await watchRecords(agent, 'tag')).ids()).toEqual([]);

    const posts = await watchRecords(agent, 'post');
    expect((await posts.latest()).columns).toEqual(['title', 'views', 'published', 'date']);
    await expect.poll(async () => (await posts.texts())[0]).toMatch(/^1 Hello Ember 120 true 2020-01-02/);
    const post = await posts.inspect('Hello Ember');
    expect(await propertyText(post, 'comments')).toMatch(/comment 1, comment 2.*not loaded/);
    posts.setQuery({ search: 'ember author:1' });
    await expect.poll(posts.ids).toEqual(['1']);

    expect(await page.evaluate(appState)).toEqual(before);
    expect(JSON.stringify(before)).not.toContain('data-adapter');
    expect(app.requests.slice(requestCount)).toEqual([]);

    // Sending a record materialises it, and the next test needs a post that is not materialised.
    post.close();
    await (await (await watchRecords(agent, 'author')).inspect('Grace')).send();
    expect(await page.evaluate(`window.$E === fixture.peek('author', 2)`)).toBe(true);
  });

  test('a related record that is not loaded is fetched only by Load', async ({ agent, app }) => {
    const post = await (await watchRecords(agent, 'post')).inspect('Hello Ember');
    expect(await propertyText(post, 'author')).toContain('author 1 | belongs to author');
    const comments = await inspectProperty(agent, post, 'comments');
    expect(await propertyText(comments, '1')).toBe('comment 2 | not loaded');
    const comment = await inspectProperty(agent, comments, '1');
    expect((await comment.latest()).summary).toContain('the store has only its id');
    expect(app.requests.join()).not.toContain('comments');

    await comment.act('Load');
    expect(await comment.text('body')).toBe('Nice post');
    expect(app.requests.filter((request) => request.includes('comments'))).toHaveLength(1);
  });

  test('an id of 0, an attribute named type and markup are read as they are, and no default runs', async ({
    page,
    agent,
  }) => {
    await addNoteModels(page);
    await loadRows(page, 'note', [{ id: 0, type: 'memo', text: '<img src=x onerror=alert(1)>' }]);
    const notes = await watchRecords(agent, 'note');
    expect(await notes.text('memo')).toMatch(/^0 <img src=x onerror=alert\(1\)> memo/);
    // Ember Data 0.13 makes a missing string null, and so never uses its default.
    expect(await (await notes.inspect('memo')).text('colour')).toBe(earlyStore ? 'null' : '(...)');
    expect(await page.evaluate('defaultCalls')).toBe(0);
  });

  test('records, arrays and promise proxies inside other objects open without materialising', async ({
    page,
    agent,
    app,
  }) => {
    await addNoteModels(page);
    await page.evaluate(`fixture.run(() => {
      const store = fixture.store();
      const post = fixture.peek('post', 1);
      const all = store.peekAll ? store.peekAll('author') : store.all(store.modelFor('author'));
      fixture.load('author', [{ id: '3', name: 'Edsger' }]);
      const comments = fixture.get(post, 'comments');
      fixture.load('note', [{ id: '1', text: 'Holder', settings: { post, all, comments } }]);
      // The value of an attribute with the app's own transform is not known until the record has read it.
      if (${earlyStore}) fixture.peek('note', 1);
      return new Promise((done) => (comments.then ? comments.then(() => done()) : done()));
    })`);
    const appState = async () => [await page.evaluate('fixture.materialised()'), app.requests.length];
    const before = await appState();

    const note = await (await watchRecords(agent, 'note')).inspect('Holder');
    const settings = await inspectProperty(agent, note, 'settings');
    expect(await settings.text('post')).toBe('post 1');
    await expect.poll(() => settings.text('comments')).toBe('(2) [comment 1, comment 2]');
    await expect.poll(() => settings.text('all')).toBe('(3) [author 1, author 2, author 3]');
    const authors = await inspectProperty(agent, settings, 'all');
    expect(await authors.text('2')).toBe('author 3');
    expect(await (await inspectProperty(agent, authors, '2')).text('name')).toBe('Edsger');
    expect(await appState()).toEqual(before);
  });

  test('relationships have their inverse and real type, and lead both ways', async ({ page, agent }) => {
    await addNoteModels(page);
    await pushRecord(page, 'video', '5', { caption: 'A clip' });
    await pushRecord(page, 'folder', '1', { name: 'Inbox' });
    const links = { subject: ['video', '5'], folder: ['folder', '1'] };
    await pushRecord(page, 'note', '2', { text: 'Watch it' }, links);

    const note = await (await watchRecords(agent, 'note')).inspect('Watch it');
    await expect.poll(() => propertyText(note, 'folder')).toBe('folder 1 | belongs to folder, inverse notes');
    expect(await propertyText(note, 'subject')).toBe('video 5 | belongs to polymorphic media');
    const video = await inspectProperty(agent, note, 'subject');
    expect(await video.text('caption')).toBe('A clip');
    expect(await video.text('subject')).toBe('note 2');
    expect((await video.latest()).rows).toContainEqual(
      expect.objectContaining({ name: 'Referenced by', note: '1' }),
    );
  });

  // Each of the next three tests changes a different post, so they need no new boot.
  test('a record is saving, then saved; one that the server rejects is invalid', async ({
    page,
    agent,
    app,
  }) => {
    const posts = await watchRecords(agent, 'post');
    await setAttribute(page, 'post', '1', 'title', 'slow');
    await callRecord(page, 'post', '1', 'save');
    await expect.poll(() => posts.text('slow')).toContain('saving');
    await app.release();
    await expect.poll(() => posts.text('slow')).toMatch(/^1 slow/);

    await setAttribute(page, 'post', '1', 'title', '');
    await callRecord(page, 'post', '1', 'save');
    posts.setQuery({ state: 'invalid' });
    await expect.poll(posts.texts).toEqual([expect.stringMatching(/^1 modified invalid .*2020-01-02/)]);
  });

  test('an edit keeps its old value, and the record can be rolled back, saved, reloaded and unloaded', async ({
    page,
    agent,
    app,
  }) => {
    const posts = await watchRecords(agent, 'post');
    const post = await posts.inspect('Draft ideas');
    const summary = async () => (await post.latest()).summary;
    await posts.edit('Draft ideas', 'title', 'Mine');
    await expect.poll(() => propertyText(post, 'title')).toBe('Mine | was "Draft ideas"');
    await expect.poll(summary).toBe('Modified: it has unsaved changes.');
    expect(await page.evaluate(`fixture.get(fixture.peek('post', 3), 'title')`)).toBe('Mine');
    await post.act('Roll back');
    await expect.poll(() => propertyText(post, 'title')).toBe('Draft ideas');

    const views = await post.row('views');
    expect(views).toMatchObject({ editable: true, value: { type: 'number' } });
    expect(await agent.call('inspector.draft', { id: post.id, key: views.key })).toBe('7');
    await post.set('views', { type: 'number', text: '8' });
    await expect.poll(() => propertyText(post, 'views')).toBe('8 | was 7');
    await post.act('Save');
    await expect.poll(summary).toBe('Saved: it has no unsaved changes.');
    await post.act('Reload');
    await expect
      .poll(() => app.requests.slice(-2).join())
      .toMatch(/^(PUT|PATCH) \/api\/posts\/3,GET \/api\/posts\/3$/);
    // The open feed may still hold its answer from before the reload, so this asks anew.
    const actions = async () =>
      (await agent.read('inspector.properties', { id: post.id, filter: '', flat: false })).actions;
    await expect.poll(actions).toContainEqual({ label: 'Reload', running: false });

    await post.act('Unload');
    await expect.poll(posts.ids).toEqual(['1', '2']);
    await expect.poll(summary).toContain('Not in the store');
  });

  test('a rejected or failed save says why, loses no edit and raises nothing in the app', async ({
    agent,
    app,
  }) => {
    const posts = await watchRecords(agent, 'post');
    const post = await posts.inspect('Routing basics');
    const failure = async () => (await post.latest()).failure;
    const { key } = await post.row('title');
    expect(await agent.call('inspector.draft', { id: post.id, key })).toBe('Routing basics');
    await post.set('title', editTo(''));
    await expect.poll(() => propertyText(post, 'title')).toBe(' | was "Routing basics"');
    await post.act('Save');
    await expect.poll(() => propertyText(post, 'title')).toBe(' | was "Routing basics" | must not be empty');
    await expect.poll(failure).toMatch(/Save failed: .*title: must not be empty/);

    await post.set('title', editTo('Better'));
    await expect.poll(() => posts.text('Better')).toMatch(/^2 modified Better/);
    const serverError = { status: 500, body: 'Broken', headers: { 'content-type': 'text/plain' } };
    for (const method of ['PUT', 'PATCH']) app.mock(method, '/api/posts/2', () => serverError);
    await post.act('Save');
    await expect.poll(failure).toMatch(earlyStore ? /Save failed: .*does not pass on/ : /Save failed: .*500/);
    await expect.poll(() => propertyText(post, 'title')).toContain('Better | was "Routing basics"');
  });

  test('the list follows what the app creates, changes, pushes and deletes', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    const models = watchModels(agent);
    const posts = await watchRecords(agent, 'post');
    await page.evaluate(`void fixture.create('post', { title: 'Fresh' })`);
    await expect.poll(() => posts.text('Fresh')).toMatch(/^none new /);
    await setAttribute(page, 'post', '1', 'title', 'Edited');
    await expect.poll(() => posts.text('Edited')).toMatch(/^1 modified /);
    await page.evaluate(`void fixture.push('post', [{ id: '2', title: 'Pushed' }])`);
    await expect.poll(() => posts.text('Pushed')).toMatch(/^2 Pushed/);
    await callRecord(page, 'post', '3', 'deleteRecord');
    await expect.poll(() => posts.text('Draft ideas')).toMatch(/^3 deleted /);
    await expect.poll(models.counts).toContain('post 4');
    await callRecord(page, 'post', '3', 'save');
    await expect.poll(posts.ids).toEqual(['1', '2', null]);
  });

  test('a sort, a search and a state filter all follow changes', async ({ page, agent, boot }) => {
    await boot();
    const posts = await watchRecords(agent, 'post', { sort: { column: '.views', descending: false } });
    await expect.poll(posts.ids).toEqual(['3', '2', '1']);
    posts.setQuery({ sort: { column: '.views', descending: true } });
    await expect.poll(posts.ids).toEqual(['1', '2', '3']);
    await setAttribute(page, 'post', '3', 'views', 50);
    await loadRows(page, 'post', [{ id: '9', views: 1000 }, { id: '10' }]);
    await expect.poll(posts.ids).toEqual(['9', '1', '3', '2', '10']);
    posts.setQuery({ search: ' ROUTING ' });
    await expect.poll(posts.ids).toEqual(['2']);
    await setAttribute(page, 'post', '1', 'title', 'More routing');
    await expect.poll(posts.ids).toEqual(['1', '2']);
    posts.setQuery({ state: 'modified' });
    await expect.poll(posts.ids).toEqual(['1']);
  });

  test('an empty store is followed as it fills and empties, and reading does not create it', async ({
    page,
    agent,
    boot,
  }) => {
    await boot({ url: '?store=none' });
    const models = watchModels(agent);
    const posts = await watchRecords(agent, 'post');
    expect(await models.counts()).toContain('post 0');
    expect(await models.stores()).toEqual(build.traits.lazyStore ? [] : ['store']);
    expect(await posts.ids()).toEqual([]);
    if (build.traits.lazyStore)
      expect(await page.evaluate('fixture.instantiated()')).not.toContain('service:store');

    await loadRows(page, 'post', [{ id: '7', title: 'Seven' }]);
    await expect.poll(posts.ids).toEqual(['7']);
    await expect.poll(models.counts).toContain('post 1');
    await page.evaluate(
      `fixture.run(() => void ${earlyStore ? `fixture.peek('post', 7).unloadRecord()` : `fixture.store().unloadAll('post')`})`,
    );
    await expect.poll(posts.ids).toEqual([]);
    await expect.poll(models.counts).toContain('post 0');
  });
});
