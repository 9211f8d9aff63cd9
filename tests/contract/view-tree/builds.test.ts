import { contract, expect, inspect, inspectProperty } from '../../support/protocol/index.ts';
import { namePattern } from '../../support/ui/view-tree.ts';
import { inspectExpression } from '../inspector/steps.ts';
import { spyOnOverlays } from './overlays.ts';
import { watchTree } from './watch-tree.ts';

contract('View Tree', ({ test, build }) => {
  const { traits } = build;

  test('it lists outlets, views and components with their arguments, and runs no app code', async ({
    page,
    agent,
    app,
  }) => {
    const appState = async () => [
      await page.evaluate('[fixture.counts, fixture.instantiated()]'),
      [...app.requests],
    ];
    const before = await appState();
    const tree = watchTree(agent);
    await expect
      .poll(tree.outline)
      .toEqual([
        'application',
        ...Array(4).fill(' linkto'),
        ' index',
        '  xcounter',
        '  tworoots',
        '  namebadge',
        '  sidenote',
        ...(traits.classicViews ? ['  app.bannerview'] : []),
        ...(traits.gjs ? ['  strictnote'] : []),
        ...Array(3).fill('  listitem'),
      ]);
    expect(await tree.parts('two-roots')).toMatchObject({ title: '"Two"' });
    expect(await tree.parts('name-badge')).toMatchObject({ name: '"Ada"' });
    expect(await tree.parts('side-note')).toMatchObject({ text: '"Aside"' });
    for (const name of ['application', 'index', 'x-counter', 'two-roots', 'name-badge', 'side-note']) {
      const inspector = await tree.inspect(name);
      expect((await inspector.latest()).subject.text).toMatch(namePattern(name));
      const highlight = await tree.highlight(name);
      await highlight.latest();
      highlight.close();
    }
    expect(await appState()).toEqual(before);
  });

  test('the overlay covers all that a component rendered, until its feed closes', async ({ page, agent }) => {
    const overlay = await spyOnOverlays(page);
    const highlight = await watchTree(agent).highlight('two-roots');
    // Up to Ember 1.7 nothing marks where a view with no tag ends.
    const roots = build.era === 'metamorph' ? '.first-root' : '.first-root, .second-root';
    await expect.poll(overlay.box).toEqual(await overlay.boxAround(roots));
    highlight.close();
    await expect.poll(overlay.isShown).toBe(false);
  });

  test('a component opens with its arguments and its live state', async ({ page, agent }) => {
    const tree = watchTree(agent);
    const badge = await tree.inspect('name-badge');
    expect(await badge.sections()).toContain('Arguments');
    const name = (await badge.properties()).find((row) => /^@?name$/.test(row.name));
    expect(name?.value).toMatchObject({ type: 'string', text: 'Ada' });

    const counter = await tree.inspect('x-counter');
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(() => counter.text('count')).toBe('1');
    await counter.send();
    expect(await page.evaluate('window.$E === fixture.counter')).toBe(true);
  });

  if (traits.glimmerComponents) {
    test('an unused argument is evaluated only on request, and shows its error', async ({ page, agent }) => {
      const tree = watchTree(agent);
      const instance = await tree.inspect('two-roots');
      instance.setQuery({ filter: 'args' });
      const args = await inspectProperty(agent, instance, 'args');
      expect(await args.text('title')).toBe('Two');
      args.close();

      const component = await tree.inspect('two-roots');
      expect((await component.row('@unused')).value?.type).toBe('lazy');
      expect(await page.evaluate('fixture.counts.unusedArgument')).toBe(0);
      await component.evaluate('@unused');
      await expect.poll(() => component.text('@unused')).toContain('This argument is never used');
      expect(await page.evaluate('fixture.counts.unusedArgument')).toBe(1);
    });
  }

  test('the picker finds what is clicked, and the app gets no event', async ({ page, agent }) => {
    const overlay = await spyOnOverlays(page);
    const count = await page.locator('.count').textContent();
    const tree = watchTree(agent, { openAll: false });
    await expect.poll(tree.outline).toEqual(['application']);
    const picker = agent.watch('viewTree.pick', {});
    expect((await picker.latest()).done).toBe(false);
    await page.locator('.badge').hover();
    await expect.poll(overlay.label).toMatch(namePattern('name-badge'));

    await page.evaluate(`{
      window.appEvents = [];
      for (const type of ['click', 'mousedown', 'mouseup', 'mouseover', 'pointerdown', 'pointerup'])
        document.addEventListener(type, () => appEvents.push(type), true);
    }`);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(picker.latest).toMatchObject({ done: true });
    const { key } = (await picker.latest()).found!;
    tree.setQuery({ reveal: { key, requestId: 1 } });
    expect((await tree.row('x-counter')).key).toBe(key);
    expect(await page.evaluate('appEvents')).toEqual([]);
    expect(await page.locator('.count').textContent()).toBe(count);
  });

  test('a component keeps its key as its list changes', async ({ page, agent }) => {
    const tree = watchTree(agent);
    const numbers = async () =>
      (await tree.named('list-item')).map(({ parts }) =>
        Number(parts.find(({ name }) => name.endsWith('number'))?.value.text),
      );
    const controller = `fixture.lookup('controller:index')`;
    const setItems = (items: string) => page.evaluate(`void fixture.set(${controller}, 'items', ${items})`);
    const { key } = await tree.row('list-item', 1);

    // Up to Ember 1.12 a list keeps its views only while it is changed in place.
    const inPlace = /^1\.(\d|1[0-2])\b/.test(build.ember);
    const expected = inPlace ? [9, 1, 2, 3] : [9, 3, 1, 2];
    if (inPlace) await page.evaluate(`void fixture.run(() => ${controller}.get('items').insertAt(0, 9))`);
    else await setItems('[9, 3, 1, 2]');
    await expect.poll(numbers).toEqual(expected);
    expect((await tree.row('list-item', expected.indexOf(2))).key).toBe(key);

    await setItems('[]');
    await expect.poll(numbers).toEqual([]);
    await setItems('[5]');
    await expect.poll(numbers).toEqual([5]);
  });

  test('an outlet links to its template, controller and model, and follows a transition', async ({
    page,
    agent,
  }) => {
    const tree = watchTree(agent);
    await tree.row('x-counter');
    await page.evaluate(`fixture.visit('/posts/1')`);
    await expect
      .poll(async () => (await tree.outline()).filter((name) => !name.includes('linkto')))
      .toEqual(['application', ' posts', ...Array(3).fill('  postcard'), '  posts.post']);
    expect(await tree.parts('posts.post')).toEqual({
      template: 'posts/post',
      controller: expect.stringMatching(/post/i),
      model: expect.any(String),
    });
    const model = (await tree.row('posts.post')).parts.find(({ name }) => name === 'model');
    expect(await (await inspect(agent, model?.value)).text('title')).toBe('Hello Ember');

    await page.evaluate(`fixture.visit('/drafts')`);
    await expect
      .poll(() => tree.parts('drafts'))
      .toMatchObject({
        template: 'about',
        controller: expect.stringMatching(/^(App.PostsController|controller:posts)/),
      });
  });

  test('the overlay of an outlet names its template, controller and model', async ({ page, agent }) => {
    const overlay = await spyOnOverlays(page);
    await page.evaluate(`fixture.visit('/posts/2')`);
    await watchTree(agent).highlight('posts.post');
    await expect.poll(overlay.box).toEqual(await overlay.boxAround('.post'));
    expect(await overlay.label()).toMatch(/template posts\/post controller \S*post\S* model /i);
    expect(await overlay.label()).toMatch(traits.store ? /model .*post.*2/i : /model \{id: "2"/);
  });

  test('what leaves the page is marked as destroyed, and what stays is not', async ({ page, agent }) => {
    await page.evaluate(`fixture.visit('/')`);
    const tree = watchTree(agent);
    const names = ['index', 'x-counter', 'name-badge', 'side-note', 'application'];
    const ids = await Promise.all(names.map(async (name) => (await tree.row(name)).subject.id!));
    const counter = await inspectExpression(agent, page, 'fixture.counter');
    counter.close();
    ids.push(counter.id);
    await agent.watch('inspector.trail', { ids }).latest();
    // The inspector must find out by itself, because the user may have moved on to another tab.
    tree.close();
    const read = (id: number) => agent.read('inspector.properties', { id, filter: '', flat: false });
    const marks = () =>
      Promise.all(ids.map(async (id) => (await read(id)).destroyed?.includes('destroyed') ?? false));
    expect(await marks()).toEqual(Array(6).fill(false));

    await page.evaluate(`fixture.visit('/about')`);
    await expect.poll(marks).toEqual([true, true, true, true, false, true]);
    const template = (await read(ids[0])).rows.find(({ name }) => name === 'template');
    // Up to Ember 1.7 a destroyed view forgets its template. No version may show the next route's.
    expect(template?.value?.text).toBe(build.era === 'metamorph' ? template && 'index' : 'index');
  });

  // This test comes last, because Ember may render nothing more after a template has thrown.
  test('the error of a template reaches the app once, and the tree still works', async ({
    page,
    agent,
    errors,
  }) => {
    errors.allow(/invalid (time value|date)/i);
    await page.evaluate(`fixture.visit('/')`);
    const tree = watchTree(agent);
    await tree.inspect('x-counter');
    const thrown = await page.evaluate(`{
      window.thrown = [];
      addEventListener('error', (event) => thrown.push(event.error.name));
      addEventListener('unhandledrejection', (event) => thrown.push(event.reason.name));
      try {
        fixture.set(fixture.counter, 'since', { toJSON: () => new Date(NaN).toISOString() });
      } catch (error) {
        thrown.push(error.name);
      }
      new Promise((done) => setTimeout(() => done(thrown)));
    }`);
    expect(thrown).toEqual(['RangeError']);

    const sideNote = await tree.inspect('side-note');
    expect((await sideNote.latest()).subject.text).toMatch(namePattern('side-note'));
    expect(await watchTree(agent).outline()).toContain('  sidenote');
    expect(await page.evaluate('thrown')).toEqual(['RangeError']);
  });
});
