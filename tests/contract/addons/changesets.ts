import { expect, inspect, type Test } from '../../support/protocol/index.ts';
import { inspectExpression, jsonEdit } from '../inspector/steps.ts';
import { watchTree } from '../view-tree/watch-tree.ts';

export function testChangesets(test: Test) {
  test('a changeset shows its changes, errors and content, and can be edited', async ({ page, agent }) => {
    const tree = watchTree(agent);
    expect(await tree.parts('draft-field')).toEqual({ draft: 'Changeset (pristine)' });
    await page.evaluate('void fixture.components.formDraft.edit()');
    await expect
      .poll(() => page.evaluate(`document.querySelector('.draft-title').textContent`))
      .toBe('Drafted');

    const draft = await inspect(agent, (await tree.row('draft-field')).parts[0].value);
    expect((await draft.latest()).subject.text).toBe('Changeset (dirty)');
    expect(await draft.row('title')).toMatchObject({ value: { text: 'Drafted' }, note: 'was "Apollo"' });
    expect(await draft.text('isDirty')).toBe('true');
    expect((await draft.row('data')).value).toMatchObject({
      type: 'record',
      text: expect.stringContaining('project'),
    });

    await draft.set('title', jsonEdit(''));
    await expect.poll(() => draft.row('title')).toMatchObject({ problem: 'A project needs a title' });
    expect(await draft.text('isValid')).toBe('false');
    expect(await page.evaluate(`fixture.peek('project', 1).title`)).toBe('Apollo');
    await page.evaluate('void fixture.components.formDraft.draft.rollback()');
  });

  test("a click on any of a changeset's getters gives its value or a message", async ({ page, agent }) => {
    const expression = `fixture.imports.Changeset({ address: { city: 'Oslo' } })`;
    const first = await inspectExpression(agent, page, `window.draft = ${expression}`);
    await page.evaluate(`draft.set('address.city', 'Lima')`);
    expect(await first.row('address.city')).toMatchObject({ value: { text: 'Lima' }, note: 'was "Oslo"' });
    first.close();

    const draft = await inspect(agent, (await first.latest()).subject, { filter: 'i' });
    const unknown = async () => (await draft.properties()).filter(({ value }) => value?.type === 'lazy');
    const rows = await unknown();
    expect(rows.map(({ name }) => name)).toContain('isPristine');
    for (const { key } of rows) await agent.call('inspector.evaluate', { id: draft.id, key });
    await expect.poll(unknown).toEqual([]);
    expect(await draft.text('isPristine')).toBe('false');
    draft.close();
    expect(
      await (await inspect(agent, (await first.latest()).subject, { filter: '_changes' })).text('_changes'),
    ).toBe('{address: {…}}');
  });
}
