import { expect, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

for (const build of ['1.13', '3.28']) {
  onApp(build, ({ test }) => {
    test("Go to source opens the app's own file in Sources", async ({ page, panel, devtools }) => {
      await inspectorOf(panel).show(page, 'fixture.counter');
      await panel.inspector.getByRole('button', { name: 'Go to source' }).click();
      const { window } = devtools.chromium();
      await window.getByRole('tab', { name: /^(shelf|app)\.js/, selected: true }).waitFor();
      await expect.poll(() => window.locator('.cm-content').innerText()).toMatch(/sinceDay|increment|audit/);
    });
  });
}
