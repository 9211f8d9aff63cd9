import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp(modernBuild, ({ test }) => {
  test('$E keeps a history, newest first', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, '{ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 }');
    for (const name of 'abcdef') {
      await inspector.row(name).hover();
      await inspector.row(name).getByRole('button', { name: 'Send value to console' }).click();
    }
    await expect
      .poll(() => page.evaluate('[$E, $E0, $E1, $E2, $E3, $E4, typeof $E5]'))
      .toEqual([6, 6, 5, 4, 3, 2, 'undefined']);
  });
});
