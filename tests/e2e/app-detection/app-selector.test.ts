import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { appLabels, appSelector, counterRow, waitForNoApp } from './steps.ts';

/** Returns code that adds script tags, in order, to a page that has already loaded. */
const addScripts = (tags: string) => `(async () => {
  for (const tag of new DOMParser().parseFromString(${JSON.stringify(tags)}, 'text/html').scripts) {
    const script = Object.assign(document.createElement('script'), { src: tag.getAttribute('src'), type: tag.type });
    await new Promise((onload) => document.body.append(Object.assign(script, { onload })));
  }
})()`;

onApp(
  modernBuild,
  ({ test }) => {
    test('the panel waits for an app that is mounted late, shows the selected one of two, and drops a destroyed one', async ({
      page,
      panel,
      app,
    }) => {
      await page.goto(
        app.page('/host', '<body><main data-reactroot><nav>Host</nav><div id="app"></div></main>'),
      );
      await waitForNoApp(panel);
      await page.evaluate(addScripts(app.scripts));
      await counterRow(panel).click();
      await inspectorOf(panel).row('count').waitFor();
      expect(await appLabels(panel)).toEqual(['shelf']);

      await page.evaluate(`fixture.boot({ rootElement: '#second' }).then(() => {
        fixture.load('tag', [{ id: '1', name: 'Only here' }]);
        return fixture.visit('/about');
      })`);
      await expect.poll(() => appLabels(panel)).toEqual(['shelf #app', 'shelf #second']);
      await appSelector(panel).selectOption({ label: 'shelf #second' });
      await expect.poll(() => panel.view.innerText()).toContain('about');
      expect(await inspectorOf(panel).row('count').count()).toBe(0);
      await panel.openTab('Data');
      await panel.getByRole('option', { name: 'tag 1' }).waitFor();
      await appSelector(panel).selectOption({ label: 'shelf #app' });
      await panel.getByRole('option', { name: 'tag 0' }).waitFor();

      await appSelector(panel).selectOption({ label: 'shelf #second' });
      await panel.status.getByText('/about').waitFor();
      await page.evaluate('fixture.destroy()');
      await expect.poll(() => appLabels(panel)).toEqual(['shelf']);
      await expect.poll(() => panel.status.innerText()).not.toContain('/about');
    });
  },
  { open: false },
);
