import { contract, expect } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { drawingsOn, spelt, viewTreeOf } from '../support/ui/view-tree.ts';

contract('View Tree', ({ test, build }) => {
  const { traits } = build;

  test('it shows outlets, views and components with their arguments, and looking runs nothing', async ({
    page,
    panel,
    app,
  }) => {
    const tree = viewTreeOf(panel);
    const look = () => page.evaluate('[fixture.counts, fixture.instantiated()]');
    const before = [await look(), [...app.requests]];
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
    expect(await tree.text('two-roots')).toMatch(/title= ?"Two"/);
    expect(await tree.text('name-badge')).toMatch(/name= ?"Ada"/);
    expect(await tree.text('side-note')).toMatch(/text= ?"Aside"/);
    for (const name of ['application', 'index', 'x-counter', 'two-roots', 'name-badge', 'side-note']) {
      await tree.select(name);
      await inspectorOf(panel)
        .title.filter({ hasText: spelt(name) })
        .waitFor();
    }
    expect([await look(), app.requests]).toEqual(before);
  });

  test('an outlet links to its template, controller and model, and follows a transition', async ({
    page,
    panel,
  }) => {
    const tree = viewTreeOf(panel);
    await tree.named('x-counter').waitFor();
    await page.evaluate(`fixture.visit('/posts/1')`);
    await expect
      .poll(async () => (await tree.outline()).filter((name) => !name.includes('linkto')))
      .toEqual(['application', ' posts', ...Array(3).fill('  postcard'), '  posts.post']);
    expect(await tree.text('posts.post')).toMatch(/template posts\/post controller .*post.* model /i);
    await tree
      .named('posts.post')
      .locator('.view-part', { hasText: /^model/ })
      .getByRole('button')
      .click();
    await expect.poll(() => inspectorOf(panel).text('title')).toContain('Hello Ember');
    await page.evaluate(`fixture.visit('/drafts')`);
    await expect
      .poll(() => tree.text('drafts'))
      .toMatch(/template about controller (App.PostsController|controller:posts)/);
  });

  test('a component opens with its arguments and its live state', async ({ page, panel }) => {
    const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
    await tree.select('name-badge');
    await expect.poll(inspector.sections).toContain('Arguments');
    await expect.poll(() => panel.inspector.innerText()).toMatch(/name\s+"Ada"/);
    await tree.select('x-counter');
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(() => inspector.value('count').innerText()).toBe('1');
    await inspector.send();
    await expect.poll(() => page.evaluate('window.$E === fixture.counter')).toBe(true);
  });

  test.runIf(traits.glimmerComponents)(
    'an unused argument is evaluated only on request, and its error shows on it',
    async ({ page, panel }) => {
      const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
      await tree.select('two-roots');
      await inspector.open('args');
      await expect.poll(() => inspector.text('title')).toContain('"Two"');
      await tree.select('two-roots');
      await expect.poll(() => inspector.text('@unused')).toContain('(...)');
      expect(await page.evaluate('fixture.counts.unusedArgument')).toBe(0);
      await inspector.value('@unused').click();
      await expect.poll(() => inspector.text('@unused')).toContain('This argument is never used');
      expect(await page.evaluate('fixture.counts.unusedArgument')).toBe(1);
    },
  );

  test('the selection follows its component as a list changes', async ({ page, panel }) => {
    const tree = viewTreeOf(panel);
    const numbers = async () => (await tree.texts('list-item')).map((text) => Number(/\d+/.exec(text)));
    const show = (items: string) =>
      page.evaluate(`void fixture.set(fixture.lookup('controller:index'), 'items', ${items})`);
    await tree.select('list-item', 1);
    // Up to Ember 1.12 a list keeps its views only while it is changed in place.
    const inPlace = /^1\.(\d|1[0-2])\b/.test(build.ember);
    if (inPlace)
      await page.evaluate(
        `void fixture.run(() => fixture.lookup('controller:index').get('items').insertAt(0, 9))`,
      );
    else await show('[9, 3, 1, 2]');
    await expect.poll(numbers).toEqual(inPlace ? [9, 1, 2, 3] : [9, 3, 1, 2]);
    expect(await tree.selected.innerText()).toMatch(/number=\s*2/);
    await show('[]');
    await expect.poll(numbers).toEqual([]);
    await show('[5]');
    await expect.poll(numbers).toEqual([5]);
  });

  test('a hover outlines all that a row rendered, and names its template, controller and model', async ({
    page,
    panel,
  }) => {
    const [tree, overlay] = [viewTreeOf(panel), await drawingsOn(page)];
    await tree.hover('two-roots');
    // Up to Ember 1.7 nothing marks where a view with no tag ends.
    await expect
      .poll(overlay.box)
      .toEqual(await overlay.around(build.era === 'metamorph' ? '.first-root' : '.first-root, .second-root'));
    await page.evaluate(`fixture.visit('/posts/2')`);
    await tree.hover('posts.post');
    await expect.poll(overlay.box).toEqual(await overlay.around('.post'));
    expect(await overlay.label()).toMatch(/template posts\/post controller \S*post\S* model /i);
    expect(await overlay.label()).toMatch(build.traits.store ? /model .*post.*2/i : /model \{id: "2"/);
    await panel.search.hover();
    await expect.poll(() => page.locator('emberscope-overlay').count()).toBe(0);
  });

  test('the picker selects what is clicked, and the app hears nothing', async ({ page, panel }) => {
    const [tree, overlay] = [viewTreeOf(panel), await drawingsOn(page)];
    await panel.view.getByRole('button', { name: 'Collapse all' }).click();
    await tree.pick.click();
    await expect
      .poll(async () => (await page.locator('.badge').hover(), overlay.label()))
      .toMatch(spelt('name-badge'));
    await page.evaluate(`{
      window.heard = [];
      for (const type of ['click', 'mousedown', 'mouseup', 'mouseover', 'pointerdown', 'pointerup'])
        document.addEventListener(type, () => heard.push(type), true);
    }`);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(() => tree.selected.innerText()).toMatch(spelt('x-counter'));
    expect(await page.evaluate(`[heard, document.querySelector('.count').textContent]`)).toEqual([[], '0']);
    expect(await tree.pick.getAttribute('aria-pressed')).toBe('false');
  });

  test('a template that throws gives the app its one error, and the tree stays', async ({
    page,
    panel,
    errors,
  }) => {
    const tree = viewTreeOf(panel);
    errors.allow(/invalid (time value|date)/i);
    await tree.select('x-counter');
    const thrown = await page.evaluate(`{
      window.thrown = [];
      addEventListener('error', (event) => thrown.push(event.error.name));
      addEventListener('unhandledrejection', (event) => thrown.push(event.reason.name));
      try { fixture.set(fixture.counter, 'since', { toJSON: () => new Date(NaN).toISOString() }); } catch (error) { thrown.push(error.name); }
      new Promise((done) => setTimeout(() => done(thrown)));
    }`);
    expect(thrown).toEqual(['RangeError']);
    await tree.select('side-note');
    await inspectorOf(panel)
      .title.filter({ hasText: spelt('side-note') })
      .waitFor();
    expect(await page.evaluate('thrown')).toEqual(['RangeError']);
  });
});
