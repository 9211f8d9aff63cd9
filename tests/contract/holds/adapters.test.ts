import { contractOn, expect } from '../../support/protocol/index.ts';
import { holdsOf, startInApp } from './steps.ts';

contractOn('vite-7.4-prod', ({ test }) => {
  test('a save does not reach the server through an adapter that sends it later', async ({
    page,
    agent,
    app,
    boot,
  }) => {
    await boot();
    await page.evaluate(`{
      const prototype = Object.getPrototypeOf(fixture.store().adapterFor('post'));
      prototype.updateRecord = async () => (await null, fetch('/api/posts/1', { method: 'PATCH' }));
    }`);
    const holds = holdsOf(agent);
    app.reset();
    await holds.failRequests('post', 422);
    await expect
      .poll(await startInApp(page, `fixture.peek('post', 1).save()`))
      .toContain('rejected InvalidError');
    await holds.releaseAll();
    await expect.poll(await startInApp(page, `query('author')`)).toBe('fulfilled');
    expect(app.requests.filter((line) => line.includes('posts'))).toEqual([]);
  });

  test('an adapter that handles a status itself sees it', async ({ page, agent, boot }) => {
    await boot();
    await page.evaluate(`{
      const prototype = Object.getPrototypeOf(fixture.store().adapterFor('post'));
      const { query } = prototype;
      prototype.query = function (...args) {
        return query.apply(this, args).catch((error) => ((window.caught = error.code), { data: [] }));
      };
    }`);
    await holdsOf(agent).failRequests('*', 404);
    await expect.poll(await startInApp(page, `query('post')`)).toBe('fulfilled');
    expect(await page.evaluate('caught')).toBe('NotFoundError');
  });

  test('a reload ends every hold, and sends no save that was held', async ({ page, agent, app, boot }) => {
    await boot();
    const holds = holdsOf(agent);
    await holds.holdRequests('post');
    await holds.holdRoute('index');
    await startInApp(page, `fixture.peek('post', 1).save()`);
    await expect.poll(holds.lines).toEqual(['hold post 1', 'hold index 0']);
    await agent.reload();
    await page.locator('.index').waitFor();
    expect(await holdsOf(agent).lines()).toEqual([]);
    expect(app.requests.filter((line) => line.startsWith('PATCH'))).toEqual([]);
  });
});
