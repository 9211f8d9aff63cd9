import { contract, expect, minorOf, onApp } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';

const untouched = { getter: 0, computed: 0, broken: 0, audit: 0 };

contract('Inspector', ({ test, build: { traits } }) => {
  test('values show live and by kind, and getters run only when asked', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    await expect.poll(() => inspector.text('count')).toBe(traits.tracked ? 'count 0 tracked' : 'count 0');
    expect(await inspector.text('sinceDay')).toBe('sinceDay "2020-01-02" depends on since computed');
    expect(await inspector.text('doubled')).toBe('doubled (...) computed');
    expect(await inspector.text('summary')).toBe('summary (...) getter');
    if (traits.services) expect(await inspector.text('audit')).toBe('audit (...) service');
    if (!traits.glimmerComponents)
      expect((await inspector.sections()).join()).toMatch(/Class.*Mixin.*resettable/i);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(() => inspector.value('count').innerText()).toBe('1');
    expect(await page.evaluate('fixture.counts')).toMatchObject(untouched);

    for (const name of ['doubled', 'summary', 'broken']) await inspector.value(name).click();
    await expect.poll(() => inspector.value('broken').innerText()).toBe('Broken on purpose');
    expect(await inspector.value('summary').innerText()).toBe('"Clicks: 1"');
    expect(await inspector.value('doubled').innerText()).toBe('2');
    // A cache that has gone stale is not shown, and is not refilled.
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(() => inspector.value('doubled').innerText()).toBe('(...)');
    expect(await page.evaluate('fixture.counts')).toMatchObject({
      getter: 1,
      computed: 1,
      broken: 1,
      audit: 0,
    });
  });

  test('an edit renders in the page', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    await inspector.edit('label', 'Taps');
    await expect.poll(() => page.locator('.counter .label').innerText()).toBe('Taps');
    await inspector.open('options');
    await inspector.edit('colour', 'blue');
    await expect.poll(() => page.locator('.counter .colour').innerText()).toBe('blue');
  });
});

contract('$E', ({ test, build }) => {
  test('the app is found, and its application and container reach the console', async ({ page, panel }) => {
    await expect.poll(() => panel.status.innerText()).toContain(`${build.mode} · /`);
    if (build.era !== 'vite') expect(await panel.status.innerText()).toContain(`Ember ${minorOf(build)}`);
    for (const [name, object] of [
      ['Application', 'fixture.app'],
      ['Container', 'fixture.container'],
    ]) {
      await panel.status.getByRole('button', { name }).click();
      await panel.inspector.getByRole('heading', { name }).waitFor();
      await inspectorOf(panel).send();
      await expect.poll(() => page.evaluate(`window.$E === ${object}`)).toBe(true);
    }
  });
});

onApp('3.28', ({ test }) => {
  test('the breadcrumbs say what a property holds, unless its name does', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    const crumbs = async () =>
      (await panel.inspector.getByRole('navigation').innerText()).replace(/\s+/g, ' ');
    await inspector.show(page, `fixture.lookup('controller:application')`);
    await expect.poll(crumbs).toBe('Container › service:session › shown controller:application');
    await inspector.openInstance('service:session');
    await inspector.row('shown').waitFor();
    expect(await crumbs()).toBe('Container › service:session');
  });

  test('each kind of value can be typed', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    for (const [name, typed, selector, shown] of [
      ['count', ' 1,200 ', '.count', '1200'],
      ['enabled', 'False', '.enabled', 'off'],
      ['since', '2024-05-31', '.since', '2024-05-31'],
      ['note', 'a note', '.note', 'a note'],
      ['note', 'null', '.note', ''],
      ['options', '{"colour": "green"}', '.colour', 'green'],
      ['label', 'undefined', '.label', ''],
    ]) {
      await inspector.edit(name, typed);
      await expect.poll(() => page.locator(`.counter ${selector}`).innerText()).toBe(shown);
    }
    const types = 'const { count, note, label } = fixture.counter; [typeof count, note, typeof label]';
    expect(await page.evaluate(`{ ${types} }`)).toEqual(['number', null, 'undefined']);
  });

  test('a value that cannot be read or set gets a message, and the old one stays', async ({
    page,
    panel,
  }) => {
    const inspector = inspectorOf(panel);
    const refusing = `{ count: 3, get fixed() { return 1 }, get picky() { return 1 }, set picky(v) { throw new Error('No') } }`;
    await inspector.show(page, refusing);
    await inspector.edit('count', 'many');
    await expect.poll(() => inspector.problem.innerText()).toContain('many is not a number');
    await panel.inspector.getByRole('textbox').press('Escape');
    await expect.poll(() => inspector.text('count')).toBe('count 3');
    await panel.inspector.getByRole('button', { name: 'Evaluate all' }).click();
    await expect.poll(() => inspector.value('picky').innerText()).toBe('1');
    await inspector.value('fixed').dblclick();
    await expect.poll(() => inspector.problem.innerText()).toBe('fixed has a getter and no setter.');
    await inspector.edit('picky', '2');
    await expect.poll(() => inspector.problem.innerText()).toBe('picky was not set: No');
  });

  test('the keyboard alone drills in, edits and goes back', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, '{ inner: { size: 1 } }');
    await inspector.row('inner').press('ArrowRight');
    await inspector.row('size').waitFor();
    for (const key of ['End', 'Enter']) await panel.keyboard.press(key);
    await panel.inspector.getByRole('textbox').fill('5');
    await panel.keyboard.press('Enter');
    await expect.poll(() => inspector.text('size')).toBe('size 5');
    await panel.keyboard.press('Backspace');
    await expect.poll(() => inspector.text('inner')).toBe('inner {size: 5}');
  });

  test('collections, dates, promises, functions and elements open', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `{ map: new Map([['a', 1]]), set: new Set(['x']), when: new Date(5), native: Promise.resolve(7),
         rsvp: require('rsvp').resolve(8), method: function twice() {}, heading: document.querySelector('h1'),
         list: require('@ember/array/proxy').default.create({ content: require('@ember/array').A(['first']) }),
         proxy: require('@ember/object/proxy').default.create({ content: { id: 4 } }) }`,
    );
    for (const [name, child, text] of [
      ['map', 'a', '1'],
      ['set', '0', '"x"'],
      ['when', 'time', '5'],
      ['rsvp', 'value', '8'],
      ['method', 'source', '"function twice() {}"'],
      ['heading', 'class', '"shelf-title"'],
      ['list', '0', '"first"'],
      ['proxy', 'content', '{id: 4}'],
    ]) {
      await inspector.open(name);
      await expect.poll(() => inspector.value(child).first().innerText()).toBe(text);
      await panel.inspector.getByRole('button', { name: 'Back' }).click();
    }
    await inspector.open('native');
    await inspector.value('state').click();
    await expect.poll(() => inspector.text('value')).toBe('value 7');
  });

  test('hostile values get a bounded preview', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `(() => {
        const { proxy: revoked, revoke } = Proxy.revocable({}, {}); revoke();
        const throwing = new Proxy({}, new Proxy({}, { get: () => () => { throw new Error('trap') } }));
        const all = { revoked, throwing, bare: Object.create(null), long: 'x'.repeat(1e7), markup: '<img src=x onerror=alert(1)>',
          many: Array.from({ length: 1e6 }, (_, index) => index) };
        return all.cycle = all;
      })()`,
    );
    await expect.poll(() => inspector.text('many')).toBe('many (1000000) [0, 1, 2, 3, 4, …]');
    expect(await inspector.text('revoked')).toMatch(/revoked.*revoked/);
    expect(await inspector.text('throwing')).toBe('throwing trap');
    expect(await inspector.text('bare')).toBe('bare {}');
    expect(await inspector.text('markup')).toBe('markup "<img src=x onerror=alert(1)>"');
    expect((await inspector.text('long')).length).toBeLessThan(200);
    await inspector.open('many');
    await inspector.row('0').press('End');
    await expect.poll(() => inspector.text('999999')).toBe('999999 999999');
    expect(await panel.inspector.getByRole('treeitem').count()).toBeLessThan(100);
  });

  test('a property goes to the console as the live object', async ({ page, panel, devtools }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    await inspector.row('options').hover();
    await inspector.row('options').getByRole('button', { name: 'Send value to console' }).click();
    await expect.poll(() => page.evaluate('window.$E === fixture.counter.options')).toBe(true);
    await expect.poll(() => devtools.console.map(({ text }) => text).join()).toContain('$E =');
  });

  test('a tracked initialiser runs only when asked', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `(() => {
        const { tracked } = require('@ember/-internals/metal');
        class Lazy {}
        const field = { initializer: () => (window.initialised = 'now') };
        Object.defineProperty(Lazy.prototype, 'late', tracked(Lazy.prototype, 'late', field));
        return new Lazy();
      })()`,
    );
    await expect.poll(() => inspector.text('late')).toBe('late (...) tracked');
    expect(await page.evaluate('window.initialised')).toBeUndefined();
    await inspector.value('late').click();
    await expect.poll(() => inspector.text('late')).toBe('late "now" tracked');
  });
});

for (const [name, instance, property, status] of [
  ['todomvc', 'controller:todos', 'remaining', 'Ember 1.6.1 · development'],
  ['ghost-0.7', 'controller:posts', 'model', 'Ember 1.13.2 · development'],
  ['ghost-5', 'service:session', 'user', 'Ember 3.24.0 · production'],
  ['lint-to-the-future', 'router:main', 'currentURL', 'Ember 5.11.1 · production'],
  ['demo', 'service:player', 'volume', 'development'],
  ['demo-prod', 'service:player', 'volume', 'production'],
]) {
  onApp(name, ({ test }) => {
    test(`${instance} opens in the inspector and becomes $E`, async ({ page, panel }) => {
      const inspector = inspectorOf(panel);
      await expect.poll(() => panel.status.innerText()).toContain(status);
      await inspector.openInstance(instance);
      await inspector.filter.fill(property);
      await expect.poll(() => inspector.value(property).innerText()).not.toBe('(...)');
      await inspector.send();
      await expect.poll(() => page.evaluate(`${JSON.stringify(property)} in (window.$E ?? {})`)).toBe(true);
    });
  });
}
