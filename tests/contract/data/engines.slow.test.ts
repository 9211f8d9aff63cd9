import { createRequire } from 'node:module';
import { builds } from '../../apps/index.ts';
import { buildEmptyApp } from '../../apps/stacks/ember-cli.ts';
import { type Agent, contractOn, expect, inspect, type Page } from '../../support/protocol/index.ts';
import { watchModels, watchRecords } from './steps.ts';

/** Adds an engine to the page's modules. Each of `modules` is the code of a default export. */
async function defineEngine(page: Page, name: string, modules: Record<string, string>) {
  const engine = `require('@ember/engine').default.extend({ modulePrefix: '${name}', Resolver: require('ember-resolver').default })`;
  for (const [path, code] of Object.entries({ engine, ...modules }))
    await page.evaluate(
      `define('${name}/${path}', ['exports'], (exports) => void (exports.default = ${code}))`,
    );
}

/** Starts recording. The returned function gives each request as one line of text. */
async function watchRequests(agent: Agent) {
  await agent.record('requests');
  const feed = agent.watch('requests.list', { search: '', problemsOnly: false, unmasked: false });
  await feed.latest();
  return async () =>
    (await feed.latest()).rows.map(({ call, method, url, status, records }) =>
      [call, method, url, status, ...records.map(({ text }) => text)].join(' '),
    );
}

const inject = `(require('@ember/service').service ?? require('@ember/service').inject)`;

const storeModules = {
  'models/cart': `require('@ember-data/model').default.extend({ label: require('@ember-data/model').attr() })`,
  'models/coupon': `require('@ember-data/model').default.extend()`,
  'adapters/cart': `require('@ember-data/adapter/json-api').default.extend({ namespace: 'shop' })`,
  'serializers/application': `require('@ember-data/serializer/json-api').default.extend()`,
  'services/store': `require('ember-data/store').default`,
};
const cartResponse = () => ({
  json: { data: { type: 'cart', id: '1', attributes: { label: 'Groceries' } } },
});

for (const build of builds.filter(({ name }) => ['3.28', '4.12', '5.12'].includes(name))) {
  async function compileTemplate(text: string) {
    const folder = await buildEmptyApp(build);
    const { precompile } = createRequire(import.meta.url)(`${folder}/template-compiler.cjs`);
    return `require('@ember/template-factory').createTemplateFactory(${precompile(text, {})})`;
  }

  async function setBareTemplate(page: Page, text: string) {
    await page.evaluate(`fixture.owner.register('template:bare', ${await compileTemplate(text)})`);
  }

  async function defineBasketEngine(page: Page) {
    await defineEngine(page, 'basket', {
      ...storeModules,
      'controllers/application': `require('@ember/controller').default.extend({
        carts: ${inject}('store'),
        init() {
          this._super(...arguments);
          (window.stores ??= []).push(new WeakRef(this.carts));
          setTimeout(() => this.carts.findRecord('cart', '1').then(() => (window.loaded = true)));
        },
      })`,
      'templates/application': await compileTemplate('Basket'),
    });
  }

  contractOn(
    build.name,
    ({ test }) => {
      test('the container lists an engine while {{mount}} renders it', async ({ page, agent, boot }) => {
        await boot();
        await defineEngine(page, 'chat', {
          'services/rooms': `require('@ember/service').default.extend({ topic: 'Engines' })`,
          'controllers/application': `require('@ember/controller').default.extend({ rooms: ${inject}() })`,
          'templates/application': await compileTemplate('{{this.rooms.topic}}'),
        });
        await setBareTemplate(page, '{{mount "chat"}}');
        const filters = { search: 'rooms', showPrivate: false, instantiatedOnly: false };
        const entries = agent.watch('container.entries', filters);
        const rows = async () => (await entries.latest()).rows;
        const text = async () =>
          (await rows()).map(({ kind, name, state }) => `${kind} ${name} ${state}`).join(', ');
        await entries.latest();

        await page.evaluate(`fixture.visit('/bare').then(() => {})`);
        await expect.poll(text).toMatch(/^engine chat started.*rooms instantiated/);
        const rooms = await inspect(agent, (await rows()).find(({ name }) => name === 'rooms')?.value);
        expect(await rooms.text('topic')).toBe('Engines');
        await page.evaluate(`fixture.visit('/about').then(() => {})`);
        await expect.poll(text).toMatch(/^engine chat not started.*rooms not instantiated/);
      });

      test("a routable engine's store has its own models, adapter and requests", async ({
        app,
        page,
        agent,
      }) => {
        app.mock('GET', '/shop/carts/1', cartResponse);
        await agent.waitForNewApp(async () => {
          await page.goto(`${app.url}?boot=manual`);
          await defineEngine(page, 'shop', {
            ...storeModules,
            routes: 'Object.assign(function () {}, { isRouteMap: true })',
            'routes/application': `require('@ember/routing/route').default.extend({
              carts: ${inject}('store'),
              model() { return this.carts.findRecord('cart', '1'); },
            })`,
          });
          await page.evaluate(
            `void require('shelf/router').default.map(function () { this.mount('shop'); })`,
          );
          await page.evaluate(`fixture.boot().then(() => void fixture.store())`);
        });
        const requests = await watchRequests(agent);
        await page.evaluate(`fixture.visit('/shop').then(() => {})`);
        await expect
          .poll(requests)
          .toContainEqual(expect.stringMatching(/^findRecord cart.* GET \/shop\/carts\/1 200 cart 1$/));

        const store = 'shop > store';
        expect(await watchModels(agent, store).counts()).toEqual(['cart 1', 'coupon 0']);
        const { adapter } = await agent.read('models.details', { store, type: 'cart' });
        expect(adapter?.steps[0].spelling).toBe('shop/adapters/cart');
        expect(adapter?.settings).toMatchObject([
          { name: 'host' },
          { name: 'namespace', value: { text: 'shop' } },
        ]);
      });

      test('the store of each {{mount}} that is already on the page is found', async ({
        app,
        page,
        agent,
        boot,
      }) => {
        await boot();
        app.mock('GET', '/shop/carts/1', cartResponse);
        await defineBasketEngine(page);
        await setBareTemplate(page, '{{mount "basket"}}{{mount "basket"}}');
        await page.evaluate(`fixture.visit('/bare').then(() => void fixture.store())`);
        const models = watchModels(agent);
        await expect.poll(models.stores).toEqual(['store', 'basket > store', 'basket (2) > store']);
        const carts = await watchRecords(agent, 'cart', { store: 'basket (2) > store' });
        await expect.poll(carts.texts).toEqual(['1 Groceries']);
      });

      test('the requests of each new {{mount}} are recorded, and its store is not retained', async ({
        app,
        page,
        agent,
        boot,
        browser,
      }) => {
        await boot();
        app.mock('GET', '/shop/carts/1', cartResponse);
        await defineBasketEngine(page);
        await setBareTemplate(page, '{{mount "basket"}}');
        const requests = await watchRequests(agent);
        const cartRequests = async () =>
          (await requests()).filter((text) => /findRecord cart.*200/.test(text));
        for (const count of [1, 2, 3]) {
          await page.evaluate(`(window.loaded = false, fixture.visit('/bare').then(() => {}))`);
          await expect.poll(cartRequests).toHaveLength(count);
          await expect.poll(() => page.evaluate('loaded')).toBe(true);
          await page.evaluate(`fixture.visit('/about').then(() => {})`);
        }
        await agent.record('requests', 'clear');
        const retainedCount = async () => {
          await browser.chromiumPage().requestGC();
          return page.evaluate('stores.filter((store) => store.deref()).length');
        };
        // Ember Data itself may retain the last store.
        await expect.poll(retainedCount).toBeLessThanOrEqual(1);
      });
    },
    { open: false },
  );
}
