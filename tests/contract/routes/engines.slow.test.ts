import { contractOn, expect, inspect, inspectProperty } from '../../support/protocol/index.ts';
import { testUrl, visit, watchRoutes } from './steps.ts';

contractOn('engines', ({ test }) => {
  test('a lazy engine is listed as not loaded, and nothing is fetched', async ({ page, agent, app }) => {
    const before = [...app.requests];
    const routes = watchRoutes(agent);
    const template = async () => (await routes.cells('archive'))[3];
    expect(await template()).toBe('archive/templates/application not loaded');
    expect((await routes.row('archive'))?.route.value).toBeUndefined();
    expect((await testUrl(agent, '/archive')).names).toContain('archive.index');
    expect(app.requests).toEqual(before);
    await visit(page, '/archive');
    await expect.poll(template).toBe('archive/templates/application defined');
  });

  test("an engine's routes have the engine's names, and its services can be inspected", async ({
    page,
    agent,
  }) => {
    const routes = watchRoutes(agent);
    const cells = [
      '/reviews/:review_id',
      'reviews/routes/review defined',
      'reviews/controllers/review generated',
      'reviews/templates/review defined',
    ];
    expect(await routes.cells('reviews.review')).toEqual(cells);
    await visit(page, '/reviews/1');
    await expect.poll(routes.activeNames).toContain('reviews.review');
    expect(await routes.cells('reviews.review')).toEqual(cells);
    const engine = await inspect(agent, (await routes.row('reviews'))?.engine?.value);
    expect(await (await inspectProperty(agent, engine, 'ratings')).text('stars')).toBe('4');
  });
});
