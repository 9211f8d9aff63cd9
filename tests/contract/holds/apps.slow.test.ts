import { contractOn, expect } from '../../support/protocol/index.ts';
import { holdsOf, startInApp } from './steps.ts';

contractOn('warp-drive', ({ test }) => {
  const people = `store.request({ url: '/api/people', method: 'GET', cacheOptions: { reload: true } })`;

  test('a request that names no model is held by its URL', async ({ page, agent }) => {
    const holds = holdsOf(agent);
    await holds.holdRequests('person');
    await holds.holdRequests('venue');
    const request = await startInApp(page, people);
    await expect.poll(holds.lines).toEqual(['hold person 1', 'hold venue 0']);
    await holds.releaseAll();
    await expect.poll(request).toBe('fulfilled');
  });

  test('a held request can be aborted', async ({ page, agent }) => {
    const holds = holdsOf(agent);
    await holds.holdRequests('*');
    const request = await startInApp(page, `window.future = ${people}`);
    await expect.poll(holds.lines).toEqual(['hold * 1']);
    await page.evaluate('future.abort()');
    await expect.poll(request).toMatch(/^rejected.*abort/i);
    await expect.poll(holds.lines).toEqual(['hold * 0']);
    await holds.releaseAll();
  });

  test('a read and a write fail as the Fetch handler fails, and are not sent', async ({
    page,
    agent,
    app,
  }) => {
    const holds = holdsOf(agent);
    await holds.failRequests('person', 403);
    app.reset();
    await expect.poll(await startInApp(page, people)).toContain('rejected 403 403 [403 Forbidden] GET');
    const write = await startInApp(page, `store.request({ url: '/api/people/1', method: 'DELETE' })`);
    await expect.poll(write).toContain('rejected 403 403 [403 Forbidden] DELETE');
    expect(app.requests).toEqual([]);
    await holds.releaseAll();
  });
});

contractOn('engines', ({ test }) => {
  test('a route of a lazy engine is held before its code has loaded', async ({ page, agent }) => {
    const holds = holdsOf(agent);
    await holds.holdRoute('archive.year');
    const visit = await startInApp(page, `router.transitionTo('/archive/2020')`);
    await expect.poll(holds.lines).toEqual(['hold archive.year 1']);
    await holds.releaseAll();
    await expect.poll(visit).toBe('fulfilled');
  });
});

contractOn('ghost-5', ({ test }) => {
  test('Ghost shows its own loading and error states', async ({ page, agent, app, errors }) => {
    errors.allow(/on purpose|Request was rejected/);
    const holds = holdsOf(agent);
    const follow = (href: string) =>
      page
        .locator(`a[href="${href}"]`)
        .first()
        .evaluate((link) => link.click());
    await holds.holdRoute('tags');
    await follow('#/tags/');
    await page.locator('.gh-loading-spinner').first().waitFor();
    await holds.failRequests('tag', 404);
    await agent.call('holds.end', { target: { kind: 'route', name: 'tags' } });
    await expect.poll(holds.lines).toEqual(['fail tag 1']);
    await expect.poll(() => page.locator('body').innerText()).toContain('404');
    expect(app.requests.filter((line) => line.includes('/tags'))).toEqual([]);
  });
});
