import type { Edit } from '../../../extension/protocol/value.ts';
import { contractOn, expect, inspect, inspectProperty } from '../../support/protocol/index.ts';
import { inspectExpression, jsonEdit } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('collections, dates, promises, functions, elements and proxies list their contents', async ({
    page,
    agent,
  }) => {
    const holder = await inspectExpression(
      agent,
      page,
      `{ map: new Map([['a', 1]]), set: new Set(['x']), when: new Date(5), rsvp: require('rsvp').resolve(8),
         method: function twice() {}, heading: document.querySelector('h1'),
         list: require('@ember/array/proxy').default.create({ content: require('@ember/array').A(['first']) }),
         proxy: require('@ember/object/proxy').default.create({ content: { id: 4 } }) }`,
    );
    const rows = await holder.properties();
    holder.close();
    for (const [name, child, text] of [
      ['map', 'a', '1'],
      ['set', '0', 'x'],
      ['when', 'time', '5'],
      ['rsvp', 'value', '8'],
      ['method', 'source', 'function twice() {}'],
      ['heading', 'class', 'shelf-title'],
      ['list', '0', 'first'],
      ['proxy', 'content', '{id: 4}'],
    ]) {
      const contents = await inspect(agent, rows.find((row) => row.name === name)?.value);
      expect(await contents.text(child), name).toBe(text);
      contents.close();
    }
  });

  test('a native promise shows its value once its state is evaluated', async ({ page, agent }) => {
    const promise = await inspectExpression(agent, page, 'Promise.resolve(7)');
    expect(await promise.text('state')).toBe('(...)');
    await promise.evaluate('state');
    expect(await promise.text('value')).toBe('7');
  });

  test('huge, circular and unreadable values get a short preview', async ({ page, agent }) => {
    const holder = await inspectExpression(
      agent,
      page,
      `(() => {
        const { proxy: revoked, revoke } = Proxy.revocable({}, {}); revoke();
        const throwing = new Proxy({}, new Proxy({}, { get: () => () => { throw new Error('trap') } }));
        const all = { revoked, throwing, bare: Object.create(null), long: 'x'.repeat(1e7),
          many: Array.from({ length: 1e6 }, (_, index) => index) };
        return all.cycle = all;
      })()`,
    );
    expect(await holder.text('many')).toBe('(1000000) [0, 1, 2, 3, 4, …]');
    expect(await holder.text('revoked')).toContain('revoked');
    expect(await holder.text('throwing')).toBe('trap');
    expect(await holder.text('bare')).toBe('{}');
    expect((await holder.text('long'))?.length).toBeLessThan(190);

    const many = await inspectProperty(agent, holder, 'many');
    many.setQuery({ range: { start: 999_990, count: 20 } });
    expect(await many.text('999999')).toBe('999999');
  });

  test('the initialiser of a tracked property runs only on request', async ({ page, agent }) => {
    const lazy = await inspectExpression(
      agent,
      page,
      `(() => {
        const { tracked } = require('@ember/-internals/metal');
        class Lazy {}
        const field = { initializer: () => (window.initialised = 'now') };
        Object.defineProperty(Lazy.prototype, 'late', tracked(Lazy.prototype, 'late', field));
        return new Lazy();
      })()`,
    );
    expect(await lazy.row('late')).toMatchObject({ kind: 'tracked', value: { type: 'lazy' } });
    expect(await page.evaluate('window.initialised')).toBeUndefined();
    await lazy.evaluate('late');
    await expect.poll(() => lazy.row('late')).toMatchObject({ kind: 'tracked', value: { text: 'now' } });
  });

  test('a property that cannot be set gives the reason', async ({ page, agent }) => {
    const holder = await inspectExpression(
      agent,
      page,
      `{ get fixed() { return 1 }, get picky() { return 1 }, set picky(value) { throw new Error('No') } }`,
    );
    await expect(holder.set('fixed', jsonEdit(2))).rejects.toThrow('fixed has a getter and no setter.');
    await expect(holder.set('picky', jsonEdit(2))).rejects.toThrow('picky was not set: No');
  });

  test('a value of each type can be set', async ({ page, agent }) => {
    const counter = await inspectExpression(agent, page, 'fixture.counter');
    const edits: [name: string, edit: Edit, selector: string, rendered: string][] = [
      ['count', { type: 'number', text: '1200' }, '.count', '1200'],
      ['enabled', jsonEdit(false), '.enabled', 'off'],
      ['since', { type: 'date', time: Date.UTC(2024, 4, 31) }, '.since', '2024-05-31'],
      ['note', jsonEdit('a note'), '.note', 'a note'],
      ['note', jsonEdit(null), '.note', ''],
      ['options', jsonEdit({ colour: 'green' }), '.colour', 'green'],
      ['label', { type: 'undefined' }, '.label', ''],
    ];
    for (const [name, edit, selector, rendered] of edits) {
      await counter.set(name, edit);
      await expect.poll(() => page.locator(`.counter ${selector}`).innerText()).toBe(rendered);
    }
    const types = '{ const { count, note, label } = fixture.counter; [typeof count, note, typeof label] }';
    expect(await page.evaluate(types)).toEqual(['number', null, 'undefined']);
  });

  test('a property goes to the console as the live object', async ({ page, agent, pageConsole }) => {
    const counter = await inspectExpression(agent, page, 'fixture.counter');
    await counter.send('options');
    expect(await page.evaluate('window.$E === fixture.counter.options')).toBe(true);
    await expect.poll(() => pageConsole.map(({ text }) => text).join()).toContain('$E =');
  });
});
