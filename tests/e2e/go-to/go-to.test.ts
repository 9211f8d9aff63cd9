import { expect, modernBuild, onApp } from '../../support/index.ts';

onApp(modernBuild, ({ test }) => {
  test('one search from the keyboard goes to a route, component, model or service', async ({
    page,
    panel,
  }) => {
    const selected = () => panel.view.getByRole('treeitem', { selected: true }).innerText();
    async function goTo(text: string) {
      await panel.getByRole('tab', { selected: true }).press('Control+k');
      await panel.getByRole('dialog').getByRole('combobox').fill(text);
      await panel.keyboard.press('Enter');
      await panel.getByRole('dialog').waitFor({ state: 'detached' });
    }
    const before = await page.evaluate('fixture.instantiated()');
    await panel.view.getByRole('treeitem').first().waitFor();
    await goTo('Posts Post');
    await expect.poll(selected).toContain('/posts/:post_id');
    await goTo('x counter');
    await expect.poll(selected).toContain('XCounter');
    await goTo('AUTHOR');
    await panel.getByRole('grid', { name: 'Records' }).getByText('Grace').waitFor();
    await goTo('audit service');
    await panel.inspector.getByRole('heading', { name: 'service:audit (not created)' }).waitFor();
    expect(await page.evaluate('fixture.instantiated()')).toEqual(before);
  });
});
