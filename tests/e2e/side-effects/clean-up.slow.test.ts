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

/** Lists the calls that open, answer and close feeds, in both directions. */
const logMessages = `{
  window.messages = [];
  for (const type of ['${events.toAgent}', '${events.toPanel}'])
    addEventListener(type, ({ detail }) => {
      const { m: method } = JSON.parse(detail);
      if (/watch|update/.test(method)) messages.push(method);
    });
}`;

const isAgentListening = `!dispatchEvent(new CustomEvent('${events.open}', { cancelable: true }))`;

onApp('3.28', ({ test }) => {
  test('a hidden panel is sent nothing, and a closed one leaves no wrapper, overlay or listener', async ({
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
    await page.evaluate(logMessages);
    await devtools.hidePanel();
    await expect.poll(() => page.evaluate('messages')).toContain('unwatch');
    await page.getByRole('button', { name: 'Add' }).click();
    await devtools.showPanel();
    await expect.poll(() => inspector.value('count').innerText()).toBe('1');
    const messages = await page.evaluate<string[], never>('messages');
    expect(messages[messages.indexOf('watch', messages.indexOf('unwatch')) - 1]).toBe('unwatch');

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
