import { join } from 'node:path';
import { readFiles } from '../apps/cache.ts';
import { openRequests } from './requests-steps.ts';
import { browserName, contract, expect, onApp, type Panel } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { watchFunctions } from '../support/app-code.ts';

/** Opens every tab, and in each selects the first rows. */
async function lookAround(panel: Panel, rowsEach: number) {
  await panel.status.getByRole('button', { name: 'Container' }).waitFor();
  for (const name of await panel.getByRole('tab').allInnerTexts()) {
    await panel.openTab(name.replace(/\W*\d*\W*$/, ''));
    await panel.view.locator(':scope > *').first().waitFor({ state: 'attached' });
    await expect.poll(() => panel.view.getByText('Loading…').count()).toBe(0);
    const list = panel.view.locator('.row-scroller').last();
    const rows = Math.min(rowsEach, await list.locator('.row').count());
    for (let index = 0; index < rows; index++) {
      await list.press(index === 0 ? 'Home' : 'ArrowDown');
      await expect.poll(() => panel.inspector.getByText('Loading…').count()).toBe(0);
    }
    expect(await panel.getByRole('alert').allInnerTexts()).toEqual([]);
  }
}

const instances = async (panel: Panel) => {
  await panel.status.getByRole('button', { name: 'Container' }).click();
  return panel.inspector
    .getByRole('treeitem')
    .filter({ hasText: /^Instances/ })
    .innerText();
};

contract('Looking changes nothing', ({ test }) => {
  test('a look at every tab runs, creates, fetches and logs nothing', async ({
    page,
    panel,
    app,
    devtools,
  }) => {
    const state = async () => [
      await page.evaluate('[fixture.counts, fixture.instantiated()]'),
      [...app.requests],
      devtools.console.map(({ text }) => text.slice(0, 300)),
    ];
    const before = await state();
    await lookAround(panel, 2);
    expect(await state()).toEqual(before);
  });
});

/** The demo is bundled with Ember, so its code is known by the names of its getters. */
const demoSource = Object.values(readFiles(join(import.meta.dirname, '../../demo/app/app'))).join('\n');
const demoGetters = new RegExp(` (${demoSource.match(/\bget \w+(?=\(\))/g)!.join('|')})$`);

for (const [name, appCode, stir] of [
  ['todomvc', /:\d+\/js\//, `location.hash = '#/active'`],
  ['ghost-5', /\/ghost-[\da-f]+\.js/, `location.hash = '#/tags'`],
  ['demo', demoGetters, `document.querySelector('a[href$="/activity"]').click()`],
  ['demo-prod', demoGetters, `document.querySelector('a[href$="/activity"]').click()`],
] as const) {
  onApp(name, ({ test }) => {
    test.runIf(browserName === 'chromium')(
      "a look at every tab runs none of the app's code",
      async ({ panel, app, devtools }) => {
        const { page } = devtools.chromium();
        await page.waitForLoadState('networkidle');
        // A second after its boot, Ghost loads its settings app by itself.
        if (name === 'ghost-5')
          await expect.poll(() => page.evaluate(`'@tryghost/admin-x-settings' in window`)).toBe(true);
        const functions = await watchFunctions(page);
        const before = [await instances(panel), [...app.requests]];
        await lookAround(panel, 6);
        expect([await instances(panel), app.requests]).toEqual(before);
        expect(await functions.ran(appCode)).toEqual([]);
        // The same watch does see the app's code when the app runs it.
        await page.evaluate(stir);
        await expect.poll(() => functions.ran(appCode)).not.toEqual([]);
        await functions.stop();
      },
    );
  });
}

onApp('3.28', ({ test }) => {
  test("an app's object that has the names of Ember's is not read as one", async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `{
        store: fixture.store(),
        getRecord() {},
        get record() { window.ran = 'record'; },
        lookup() {},
        cache: { get city() { window.ran = 'city'; } },
      }`,
    );
    await inspector.row('getRecord').waitFor();
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(await inspector.sections()).toEqual(['Own']);
  });

  test('recording requests creates no service that an adapter injects', async ({ page, panel }) => {
    await page.evaluate(`{
      const { default: Service, inject } = require('@ember/service');
      fixture.app.register('service:transport', Service.extend({ init() { window.ran = 'transport'; } }));
      fixture.app.register('adapter:album', require('@ember-data/adapter').default.extend({ ajax: inject('transport') }));
      void fixture.store().adapterFor('album');
    }`);
    await openRequests(panel);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });

  test("a form shows its attributes, whatever its fields' names", async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `Object.assign(document.createElement('form'), { method: 'post', innerHTML: '<input name="attributes">' })`,
    );
    await expect.poll(() => inspector.text('method')).toContain('"post"');
  });

  const wrapped = `(() => {
    const renderer = fixture.container.cache['renderer:-dom'];
    const { env } = renderer._runtime;
    const router = fixture.lookup('router:main');
    const store = fixture.store();
    return [env, env.debugRenderTree, router, router._routerMicrolib, store, store.recordArrayManager, store._notificationManager]
      .flatMap((object) => Object.values(Object.getOwnPropertyDescriptors(object)))
      .filter(({ value }) => typeof value === 'function' && /arounds/.test(value)).length;
  })()`;

  test('a closed panel leaves no wrapper, overlay or listener in the page', async ({
    page,
    panel,
    devtools,
  }) => {
    const elements = await page.locator('html *').count();
    await lookAround(panel, 1);
    await panel.openTab('View Tree');
    await panel.view.getByRole('treeitem').first().hover();
    await expect.poll(() => page.locator('html *').count()).toBeGreaterThan(elements);
    expect(await page.evaluate(wrapped)).toBeGreaterThan(0);
    await devtools.closeDevTools();
    await expect.poll(() => page.evaluate(wrapped)).toBe(0);
    expect(await page.locator('html *').count()).toBe(elements);
    expect(
      await page.evaluate(`dispatchEvent(new CustomEvent('emberscope:open', { cancelable: true }))`),
    ).toBe(true);
  });

  test('a panel behind another DevTools tab watches nothing, and catches up when it shows', async ({
    page,
    panel,
    devtools,
  }) => {
    await panel.view
      .getByRole('treeitem')
      .filter({ hasText: /x-?counter/i })
      .click();
    await inspectorOf(panel).row('count').waitFor();
    expect(await page.evaluate(wrapped)).toBeGreaterThan(0);
    await devtools.hidePanel();
    await expect.poll(() => page.evaluate(wrapped)).toBe(0);
    await page.getByRole('button', { name: 'Add' }).click();
    await devtools.showPanel();
    await expect.poll(() => inspectorOf(panel).value('count').innerText()).toBe('1');
  });
});
