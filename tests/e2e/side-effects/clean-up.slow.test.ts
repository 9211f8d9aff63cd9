import { events } from '../../../extension/protocol/events.ts';
import { expect, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { openEveryTab } from './open-every-tab.ts';

/** The source of each wrapper that `content/ember/patch.ts` installs contains the word `interceptors`. */
const countWrappers = `(() => {
  const renderer = fixture.container.cache['renderer:-dom'];
  const { env } = renderer._runtime;
  const router = fixture.lookup('router:main');
  const store = fixture.store();
  return [env, env.debugRenderTree, router, router._routerMicrolib, store, store.recordArrayManager, store._notificationManager]
    .flatMap((object) => Object.values(Object.getOwnPropertyDescriptors(object)))
    .filter(({ value }) => typeof value === 'function' && /interceptors/.test(value)).length;
})()`;

const isAgentListening = `!dispatchEvent(new CustomEvent('${events.open}', { cancelable: true }))`;

onApp('3.28', ({ test }) => {
  test('a hidden panel watches only for Problems, and a closed one leaves no wrapper, overlay or listener', async ({
    page,
    panel,
    devtools,
  }) => {
    const inspector = inspectorOf(panel);
    const elements = await page.locator('html *').count();
    await panel.view
      .getByRole('treeitem')
      .filter({ hasText: /x-?counter/i })
      .click();
    await inspector.row('count').waitFor();
    const whileShown = await page.evaluate<number, never>(countWrappers);
    await devtools.hidePanel();
    await expect.poll(() => page.evaluate(countWrappers)).toBeLessThan(whileShown);
    await page.getByRole('button', { name: 'Add' }).click();
    await devtools.showPanel();
    await expect.poll(() => inspector.value('count').innerText()).toBe('1');

    await openEveryTab(panel, 1);
    await panel.openTab('View Tree');
    await panel.view.getByRole('treeitem').first().hover();
    await expect.poll(() => page.locator('html *').count()).toBeGreaterThan(elements);
    expect(await page.evaluate(countWrappers)).toBeGreaterThan(0);
    await devtools.closeDevTools();
    await expect.poll(() => page.evaluate(countWrappers)).toBe(0);
    expect(await page.locator('html *').count()).toBe(elements);
    expect(await page.evaluate(isAgentListening)).toBe(false);
  });
});
