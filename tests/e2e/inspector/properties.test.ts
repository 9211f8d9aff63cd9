import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp(modernBuild, ({ test }) => {
  test('the user reads, evaluates and edits the properties of a component', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    await expect.poll(() => inspector.text('count')).toBe('count 0 tracked');
    expect(await inspector.text('sinceDay')).toBe('sinceDay "2020-01-02" depends on since computed');
    expect(await inspector.text('doubled')).toBe('doubled (...) computed');
    expect(await inspector.text('summary')).toBe('summary (...) getter');
    expect(await inspector.text('audit')).toBe('audit (...) service');
    expect((await inspector.sections()).slice(0, 4)).toEqual(['State', 'Getters', 'Services', 'Methods']);
    expect(await page.evaluate('fixture.counts')).toMatchObject({
      getter: 0,
      computed: 0,
      broken: 0,
      audit: 0,
    });

    for (const name of ['doubled', 'summary', 'broken']) await inspector.value(name).click();
    await expect.poll(() => inspector.value('broken').innerText()).toBe('Broken on purpose');
    expect(await inspector.text('summary')).toBe('summary "Clicks: 0" depends on label, count getter');
    expect(await inspector.text('doubled')).toBe('doubled 0 depends on count computed');

    await inspector.row('options').hover();
    await inspector.row('options').getByRole('button', { name: 'Send value to console' }).click();
    await expect.poll(() => page.evaluate('window.$E === fixture.counter.options')).toBe(true);

    for (const [name, typed, selector, rendered] of [
      ['count', ' 1,200 ', '.count', '1200'],
      ['enabled', 'False', '.enabled', 'off'],
      ['since', '2024-05-31', '.since', '2024-05-31'],
      ['note', 'a note', '.note', 'a note'],
      ['note', 'null', '.note', ''],
      ['options', '{"colour": "green"}', '.colour', 'green'],
      ['label', 'undefined', '.label', ''],
    ]) {
      await inspector.edit(name, typed);
      await expect.poll(() => page.locator(`.counter ${selector}`).innerText()).toBe(rendered);
    }
    const types = '{ const { count, note, label } = fixture.counter; [typeof count, note, typeof label] }';
    expect(await page.evaluate(types)).toEqual(['number', null, 'undefined']);
  });

  test('a refused edit shows the reason and keeps the old value', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `{ count: 3, get fixed() { return 1 }, get picky() { return 1 }, set picky(value) { throw new Error('No') } }`,
    );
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

  test('the user moves between objects by link, breadcrumb and keyboard', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    const breadcrumbs = async () =>
      (await panel.inspector.getByRole('navigation').innerText()).replace(/\s+/g, ' ');

    await expect.poll(() => panel.status.innerText()).toMatch(/^Ember .*production · \//);
    await panel.status.getByRole('button', { name: 'Application' }).click();
    await panel.inspector.getByRole('heading', { name: 'Application' }).waitFor();
    await inspector.send();
    await expect.poll(() => page.evaluate('window.$E === fixture.app')).toBe(true);

    // The last breadcrumb also names the object, unless the property's name already does.
    await inspector.show(page, `fixture.lookup('controller:application')`);
    await expect.poll(breadcrumbs).toBe('Container › service:session › shown controller:application');
    await panel.inspector.getByRole('button', { name: 'Back' }).click();
    await inspector.row('shown').waitFor();
    expect(await breadcrumbs()).toBe('Container › service:session');

    await inspector.show(
      page,
      `{ inner: { size: 1 }, markup: '<img src=x onerror=alert(1)>', many: Array.from({ length: 1e6 }, (_, index) => index) }`,
    );
    await inspector.row('inner').press('Shift+ArrowRight');
    await inspector.row('size').waitFor();
    for (const key of ['End', 'Enter']) await panel.keyboard.press(key);
    await panel.inspector.getByRole('textbox').fill('5');
    await panel.keyboard.press('Enter');
    await expect.poll(() => inspector.text('size')).toBe('size 5');
    await panel.keyboard.press('Backspace');
    await expect.poll(() => inspector.text('inner')).toBe('inner {size: 5}');
    expect(await inspector.text('markup')).toBe('markup "<img src=x onerror=alert(1)>"');

    await inspector.open('many');
    await inspector.row('0').press('End');
    await expect.poll(() => inspector.text('999999')).toBe('999999 999999');
    expect(await panel.inspector.getByRole('treeitem').count()).toBeLessThan(100);
  });
});
