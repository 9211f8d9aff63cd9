import { contractOn, expect, inspect } from '../../support/protocol/index.ts';
import {
  bootAppWith,
  bootWith1000Routes,
  bootWithCustomResolver,
  bootWithoutRouting,
} from './replace-app.ts';
import { cellsOf, findRoute, watchRoutes } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('a module that throws on import is listed, and not evaluated', async ({ page, agent }) => {
    await page.evaluate(`define('shelf/routes/bare', [], () => { throw new Error('Evaluated'); })`);
    const row = await findRoute(agent, 'bare');
    expect(cellsOf(row)[1]).toBe('app/routes/bare defined');
    const inspector = await inspect(agent, row?.route.value);
    expect((await inspector.latest()).summary).toContain('has not loaded its class');
    expect(await page.evaluate(`requirejs.entries['shelf/routes/bare'].state`)).toBe('new');
  });

  test("a route that sets its controller's templateName keeps its own template", async ({ page, agent }) => {
    await page.evaluate(`define('shelf/routes/about', ['exports', '@ember/routing/route'], function (exports, route) {
      exports.default = class extends route.default {
        resetController(controller) { controller.set('templateName', null); }
      };
    })`);
    const template = async () => cellsOf(await findRoute(agent, 'about'))[3];
    expect(await template()).toBe('app/templates/about defined');
    await page.evaluate(`void require('shelf/routes/about')`);
    expect(await template()).toBe('app/templates/about defined');
  });

  test('1,000 routes are listed and searched, and none is created', async ({ page, agent }) => {
    await agent.waitForNewApp(() => page.evaluate(bootWith1000Routes));
    const before = await page.evaluate('fixture.instantiated()');
    const routes = watchRoutes(agent);
    expect(await routes.names()).toContain('page-1');
    expect((await routes.latest()).total).toBeGreaterThan(1_000);
    expect(cellsOf(await findRoute(agent, 'page-987'))[1]).toBe('app/routes/page-987 generated');
    expect(await page.evaluate('fixture.instantiated()')).toEqual(before);
  });

  test('an app that has not started routing has no active routes', async ({ page, agent, boot }) => {
    await boot();
    await agent.waitForNewApp(() => page.evaluate(bootWithoutRouting));
    expect((await watchRoutes(agent).latest()).chain).toEqual([]);
  });
});

contractOn('vite-7.4-prod', ({ test }) => {
  test("names follow the rules of Ember's strict resolver", async ({ page, agent, boot }) => {
    await boot();
    const script = bootAppWith(
      `modules = { './router.js': { default: Router }, './routes/user-profile.ts': { default: class extends Route {} } };`,
    );
    await agent.waitForNewApp(() => page.evaluate(script));
    const routes = watchRoutes(agent);
    await expect
      .poll(async () => (await routes.cells('user-profile'))[1])
      .toBe('app/routes/user-profile defined');
    expect((await routes.cells('bare'))[1]).toBe('app/routes/bare generated');
  });

  test('under a podModulePrefix, what is missing is spelled as a pod too', async ({ page, agent, boot }) => {
    await boot();
    const script = bootAppWith(`modulePrefix = 'shop'; podModulePrefix = 'shop/pods';
      Resolver = Resolver.withModules({ 'shop/router': { default: Router }, 'shop/pods/user-profile/route': { default: class extends Route {} } });`);
    await agent.waitForNewApp(() => page.evaluate(script));
    const routes = watchRoutes(agent);
    await expect
      .poll(() => routes.cells('user-profile'))
      .toEqual([
        '/user-profile',
        'app/pods/user-profile/route defined',
        'app/pods/user-profile/controller generated',
        'app/pods/user-profile/template missing',
      ]);
  });

  test('a custom resolver is never called, and the answer has a caveat', async ({ page, agent, boot }) => {
    await boot();
    await agent.waitForNewApp(() => page.evaluate(bootWithCustomResolver));
    const routes = watchRoutes(agent);
    await expect.poll(async () => (await routes.cells('bare'))[1]).toBe('route:bare unknown');
    expect((await routes.latest()).caveat).toContain('This app has a resolver of its own');
    expect(await page.evaluate('asked')).not.toContain('route:bare');
  });
});
