import { setAttribute } from '../../contract/data/app-steps.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { ids, openModel, openRecord, property, row, shows } from '../data/steps.ts';

onApp(modernBuild, ({ test }) => {
  test('the editor shows the instant that it will store, and refuses an ambiguous date', async ({
    page,
    panel,
  }) => {
    const inspector = inspectorOf(panel);
    const editor = panel.inspector.getByRole('textbox');
    await inspector.show(page, 'window.edited = { due: new Date(0) }');
    await inspector.edit('due', '03/04/2024');
    await expect.poll(() => inspector.problem.innerText()).toContain('could be 3 April or 4 March');
    expect(await panel.getByRole('tooltip').count()).toBe(0);

    await editor.fill('May 31, 2024');
    await expect.poll(() => panel.getByRole('tooltip').innerText()).toContain('2024-05-31T00:00:00.000Z');
    await editor.press('Enter');
    await expect.poll(() => page.evaluate('edited.due.toISOString()')).toBe('2024-05-31T00:00:00.000Z');
  });

  test('a search of records understands other quotes, operators and accents', async ({ page, panel }) => {
    await setAttribute(page, 'post', '2', 'title', 'Zoë’s two words');
    await openModel(panel, 'post');
    // Neighbouring searches find different records, so that a stale answer cannot pass.
    for (const [search, expected] of [
      [`title:'two words'`, ['2']],
      ['views=>120', ['1']],
      ['Zoe\u0308', ['2']],
      ['-zoe', ['1', '3']],
      [`title=“zoe's two words”`, ['2']],
      ['date:"Jan 2, 2020"', ['1']],
    ] as const) {
      await panel.search.fill(search);
      await expect.poll(() => ids(panel), { message: search }).toEqual(expected);
    }
    await panel.search.fill('date>03/04/2020');
    await shows(panel.view.getByRole('alert'), 'is ambiguous');
  });

  test('keys typed before a busy page has sent the old value are all kept', async ({ page, panel }) => {
    await openRecord(panel, 'post', 'Hello Ember');
    const title = () => page.evaluate(`fixture.peek('post', 1).title`);
    const cell = row(panel, /^1/).locator('.attribute-cell').first();
    for (const [value, keys, expected] of [
      [cell, ['N', 'e', 'w', 'Enter'], 'New'],
      [property(panel, 'title').locator('.value'), ['End', 'Backspace', 't', 's', 'Enter'], 'Nets'],
    ] as const) {
      // The page runs a long task, during which it cannot send the old value.
      await page.evaluate(
        `void setTimeout(() => { for (const end = Date.now() + 1500; Date.now() < end; ); })`,
      );
      await value.dblclick();
      for (const key of keys) await panel.keyboard.press(key);
      await expect.poll(title).toBe(expected);
      await shows(cell, expected);
    }
  });
});
