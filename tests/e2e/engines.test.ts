import { createRequire } from 'node:module';
import { builds } from '../apps/index.ts';
import { buildEmptyApp } from '../apps/stacks/ember-cli.ts';
import { heapOf } from '../soak/memory.ts';
import { models, openModel, row, shows } from './data-steps.ts';
import { openRequests, openView, requestRow } from './requests-steps.ts';
import { browserName, expect, onApp, type Page, type Panel } from '../support/index.ts';

/** Adds an engine to the page's modules. Each of `modules` is the code of a default export. */
async function defineEngine(page: Page, name: string, modules: Record<string, string>) {
  const engine = `require('@ember/engine').default.extend({ modulePrefix: '${name}', Resolver: require('ember-resolver').default })`;
  for (const [path, code] of Object.entries({ engine, ...modules }))
    await page.evaluate(
      `define('${name}/${path}', ['exports'], (exports) => void (exports.default = ${code}))`,
    );
}

const inject = `(require('@ember/service').service ?? require('@ember/service').inject)`;

const carts = {
  'models/cart': `require('@ember-data/model').default.extend({ label: require('@ember-data/model').attr() })`,
  'models/coupon': `require('@ember-data/model').default.extend()`,
  'adapters/cart': `require('@ember-data/adapter/json-api').default.extend({ namespace: 'shop' })`,
  'serializers/application': `require('@ember-data/serializer/json-api').default.extend()`,
  'services/store': `require('ember-data/store').default`,
};
const cart = () => ({ json: { data: { type: 'cart', id: '1', attributes: { label: 'Groceries' } } } });
const storeMenu = (panel: Panel) => panel.getByRole('combobox', { name: 'Store' });

for (const build of builds.filter(({ name }) => ['3.28', '4.12', '5.12'].includes(name))) {
  async function template(text: string) {
    const folder = await buildEmptyApp(build);
    const { precompile } = createRequire(import.meta.url)(`${folder}/template-compiler.cjs`);
    return `require('@ember/template-factory').createTemplateFactory(${precompile(text, {})})`;
  }

  async function mountInBare(page: Page, text: string) {
    await page.evaluate(`fixture.owner.register('template:bare', ${await template(text)})`);
  }

  async function defineBasket(page: Page) {
    await defineEngine(page, 'basket', {
      ...carts,
      'controllers/application': `require('@ember/controller').default.extend({
        carts: ${inject}('store'),
        init() {
          this._super(...arguments);
          (window.stores ??= []).push(new WeakRef(this.carts));
          setTimeout(() => this.carts.findRecord('cart', '1').then(() => (window.loaded = true)));
        },
      })`,
      'templates/application': await template('Basket'),
    });
  }

  onApp(
    build.name,
    ({ test }) => {
      test('Container lists an engine while {{mount}} renders it', async ({ app, page, panel }) => {
        const rows = async () =>
          (await panel.view.getByRole('treeitem').allInnerTexts()).join(' ').replace(/\s+/g, ' ');
        await page.goto(app.url);
        await page.locator('.counter').waitFor();
        await defineEngine(page, 'chat', {
          'services/rooms': `require('@ember/service').default.extend({ topic: 'Engines' })`,
          'controllers/application': `require('@ember/controller').default.extend({ rooms: ${inject}() })`,
          'templates/application': await template('{{this.rooms.topic}}'),
        });
        await mountInBare(page, '{{mount "chat"}}');
        await panel.openTab('Container');
        await panel.search.fill('rooms');
        await page.evaluate(`fixture.visit('/bare')`);
        await expect.poll(rows).toMatch(/^chat engine .*rooms instantiated/);
        await panel.view.getByText('rooms', { exact: true }).click();
        await expect.poll(() => panel.inspector.innerText()).toContain('"Engines"');
        await page.evaluate(`fixture.visit('/about')`);
        await expect.poll(rows).toMatch(/^chat engine not started.*rooms not instantiated/);
      });

      test("a routable engine's store has its own models, adapter and requests", async ({
        app,
        page,
        panel,
      }) => {
        app.mock('GET', '/shop/carts/1', cart);
        await page.goto(`${app.url}?boot=manual`);
        await defineEngine(page, 'shop', {
          ...carts,
          routes: 'Object.assign(function () {}, { isRouteMap: true })',
          'routes/application': `require('@ember/routing/route').default.extend({
            carts: ${inject}('store'),
            model() { return this.carts.findRecord('cart', '1'); },
          })`,
        });
        await page.evaluate(`void require('shelf/router').default.map(function () { this.mount('shop'); })`);
        await page.evaluate(`fixture.boot().then(() => void fixture.store())`);
        await openRequests(panel);
        await page.evaluate(`fixture.visit('/shop').then(() => {})`);
        await shows(requestRow(panel, 'findRecord cart'), /GET \/shop\/carts\/1 200 .* cart 1$/);
        await openView(panel, 'Records');
        await storeMenu(panel).selectOption('shop > store');
        await expect.poll(() => models(panel)).toEqual(['cart 1', 'coupon 0']);
        await openModel(panel, 'cart');
        await openView(panel, 'Model');
        await shows(panel.view.locator('.model-details'), /shop\/adapters\/cart.*namespace\W+shop/);
      });

      test('Data finds the store of each {{mount}} that is on the page already', async ({
        app,
        page,
        panel,
      }) => {
        app.mock('GET', '/shop/carts/1', cart);
        await page.goto(app.url);
        await page.locator('.counter').waitFor();
        await defineBasket(page);
        await mountInBare(page, '{{mount "basket"}}{{mount "basket"}}');
        await page.evaluate(`fixture.visit('/bare').then(() => void fixture.store())`);
        await panel.openTab('Data');
        await expect
          .poll(() => storeMenu(panel).locator('option').allTextContents())
          .toEqual(['store', 'basket > store', 'basket (2) > store']);
        await storeMenu(panel).selectOption('basket (2) > store');
        await openModel(panel, 'cart');
        await row(panel, 'Groceries').waitFor();
        await panel.screenshots('engine-store');
      });

      test.runIf(browserName === 'chromium')(
        'Requests records each new {{mount}}, and lets its store go',
        async ({ app, page, panel, devtools }) => {
          app.mock('GET', '/shop/carts/1', cart);
          await page.goto(app.url);
          await page.locator('.counter').waitFor();
          await defineBasket(page);
          await mountInBare(page, '{{mount "basket"}}');
          await openRequests(panel);
          for (const count of [1, 2, 3]) {
            await page.evaluate(`fixture.visit('/bare').then(() => void (window.loaded = false))`);
            await expect.poll(() => requestRow(panel, /findRecord cart.*200/).count()).toBe(count);
            await expect.poll(() => page.evaluate('loaded')).toBe(true);
            await page.evaluate(`fixture.visit('/about').then(() => {})`);
          }
          await panel.view.getByRole('button', { name: 'Clear' }).click();
          const survivors = async () => {
            await heapOf(devtools.chromium().page);
            return page.evaluate('stores.filter((store) => store.deref()).length');
          };
          // Ember Data may keep the last one.
          await expect.poll(survivors).toBeLessThanOrEqual(1);
        },
      );
    },
    { open: false },
  );
}
