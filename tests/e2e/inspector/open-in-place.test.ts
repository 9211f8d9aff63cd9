import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp(modernBuild, ({ test }) => {
  test('values open in place, where they are edited and evaluated, and one can still be gone into', async ({
    page,
    panel,
  }) => {
    const inspector = inspectorOf(panel);
    const outline = () =>
      panel.inspector
        .getByRole('treeitem')
        .evaluateAll((rows) =>
          rows.map(
            (row) => ' '.repeat(Number(row.ariaLevel) - 1) + row.querySelector('.clipped')!.textContent,
          ),
        );
    await page.evaluate(
      `window.reads = 0; window.make = (n) => ({ size: n, get twice() { reads++; return n * 2 } })`,
    );
    await inspector.show(
      page,
      `window.shown = { list: [make(1)], many: Array.from({ length: 5000 }, String), last: true }`,
    );

    await inspector.value('list').click();
    await inspector.row('0').press('ArrowRight');
    await expect.poll(outline).toEqual(['Own', ' list', '  0', '   size', '   twice', ' many', ' last']);
    expect([await inspector.title.innerText(), await page.evaluate('reads')]).toEqual(['shown', 0]);

    await inspector.edit('size', '5');
    await expect.poll(() => page.evaluate('shown.list[0].size')).toBe(5);
    await inspector.value('twice').click();
    await expect.poll(() => inspector.value('twice').innerText()).toBe('2');
    // The result belongs to the object that was there when it was evaluated.
    await page.evaluate('void (shown.list[0] = make(7))');
    await expect.poll(() => inspector.value('size').innerText()).toBe('7');
    expect(await inspector.value('twice').innerText()).toBe('(...)');

    await inspector.row('0').hover();
    await inspector.row('0').getByRole('button', { name: 'Go into' }).click();
    await expect.poll(outline).toEqual(['Own', ' size', ' twice']);
    expect(await inspector.title.innerText()).toBe('list.0');
    await panel.inspector.getByRole('button', { name: 'Back' }).click();
    await expect.poll(outline).toHaveLength(7);

    await inspector.value('list').click();
    await expect.poll(outline).toEqual(['Own', ' list', ' many', ' last']);
    await inspector.value('many').click();
    await inspector.row('0').press('End');
    await inspector.row('…').getByRole('button', { name: '4,900 more' }).click();
    await expect.poll(inspector.sections).toContain('Items');
  });
});
