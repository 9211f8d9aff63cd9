import { contract, expect, inspectProperty } from '../../support/protocol/index.ts';
import { inspectExpression, jsonEdit } from './steps.ts';

const unevaluated = { value: { type: 'lazy', text: '(...)' }, evaluable: true };

contract('Inspector', ({ test, build: { traits } }) => {
  test('values are live and have a kind, and getters run only on request', async ({ page, agent, boot }) => {
    await boot();
    const counter = await inspectExpression(agent, page, 'fixture.counter');
    const increment = () => page.getByRole('button', { name: 'Add' }).click();
    const callCounts = () => page.evaluate('fixture.counts');

    expect(await counter.row('count')).toMatchObject({
      kind: traits.tracked ? 'tracked' : 'stored',
      value: { type: 'number', text: '0' },
    });
    expect(await counter.row('sinceDay')).toMatchObject({
      kind: 'computed',
      value: { type: 'string', text: '2020-01-02' },
      note: 'depends on since',
    });
    expect(await counter.row('doubled')).toMatchObject({ kind: 'computed', ...unevaluated });
    expect(await counter.row('summary')).toMatchObject({ kind: 'getter', ...unevaluated });
    if (traits.services)
      expect(await counter.row('audit')).toMatchObject({ kind: 'service', ...unevaluated });
    const rows = await counter.properties();
    expect(rows.filter(({ problem }) => problem)).toEqual([]);
    expect(rows.filter(({ note }) => note).map(({ name }) => name)).toEqual(['sinceDay']);
    expect((await counter.sections()).join()).toMatch(/^State,Getters,(Services,)?Methods,/);
    expect((await counter.row('doubled')).origin).toMatch(/^Class/);
    if (!traits.glimmerComponents) expect((await counter.row('resets')).origin).toMatch(/Mixin.*resettable/i);
    await increment();
    await expect.poll(() => counter.text('count')).toBe('1');
    expect(await callCounts()).toMatchObject({ getter: 0, computed: 0, broken: 0, audit: 0 });

    for (const name of ['doubled', 'summary', 'broken']) await counter.evaluate(name);
    await expect
      .poll(async () => (await counter.row('broken')).value)
      .toEqual({ type: 'unreadable', text: 'Broken on purpose' });
    expect(await counter.text('summary')).toBe('Clicks: 1');
    expect(await counter.text('doubled')).toBe('2');

    // The inspector neither shows a stale cache nor refills it.
    await increment();
    await expect.poll(() => counter.text('doubled')).toBe('(...)');
    expect(await callCounts()).toMatchObject({ getter: 1, computed: 1, broken: 1, audit: 0 });
  });

  test('an evaluated getter or computed property lists what it depends on', async ({ page, agent }) => {
    const counter = await inspectExpression(
      agent,
      page,
      `Object.defineProperty(fixture.counter, 'greeting', {
        get: (() => { const session = fixture.lookup('service:session'); return () => session.userName; })(),
      })`,
    );
    for (const name of ['doubled', 'summary', 'greeting']) await counter.evaluate(name);
    await expect.poll(() => counter.text('greeting')).toBe('Ada');

    const doubled = await counter.row('doubled');
    expect(doubled).toMatchObject({ kind: 'computed', note: 'depends on count' });
    expect(doubled.value?.text).toBe(await page.evaluate('String(fixture.counter.count * 2)'));
    expect(doubled.problem).toBeUndefined();
    expect((await counter.row('summary')).note).toBe('depends on label, count');
    if (traits.tracked) expect((await counter.row('greeting')).note).toBe('depends on session.userName');
  });

  test('an edit renders in the page', async ({ page, agent }) => {
    const counter = await inspectExpression(agent, page, 'fixture.counter');
    const label = await counter.row('label');
    expect(label.editable).toBe(true);
    expect(await agent.call('inspector.draft', { id: counter.id, key: label.key })).toBe('Clicks');
    await counter.set('label', jsonEdit('Taps'));
    await expect.poll(() => page.locator('.counter .label').innerText()).toBe('Taps');

    const options = await inspectProperty(agent, counter, 'options');
    const colour = await options.row('colour');
    expect(await agent.call('inspector.draft', { id: options.id, key: colour.key })).toBe('red');
    await options.set('colour', jsonEdit('blue'));
    await expect.poll(() => page.locator('.counter .colour').innerText()).toBe('blue');
  });

  // Each browser tells a Proxy from other objects in its own way.
  test('a value behind a Proxy is read only on request', async ({ page, agent }) => {
    const get = `get: (_target, key) => key === 'city' ? (window.reads++, 'Oslo') : undefined`;
    const ownKeys = `ownKeys: () => ['city']`;
    for (const proxy of [
      `new Proxy({}, { ${get}, ${ownKeys}, getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }) })`,
      `new Proxy({}, { ${get}, ${ownKeys} })`,
      `new Proxy({ city: 'Bergen' }, { ${get} })`,
    ]) {
      const address = await inspectExpression(agent, page, `(window.reads = 0, ${proxy})`);
      expect(await address.text('city'), proxy).toBe('(...)');
      expect((await address.latest()).subject.text).not.toMatch(/undefined|Bergen/);
      expect(await page.evaluate('window.reads')).toBe(0);
      await address.evaluate('city');
      await expect.poll(() => address.text('city')).toBe('Oslo');
      address.close();
    }
  });
});
