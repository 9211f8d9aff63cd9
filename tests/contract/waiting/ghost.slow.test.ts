import { contractOn, expect } from '../../support/protocol/index.ts';
import { beforeThePanelOpens, holdResponses, watchWaiting } from './steps.ts';

const owner = `Ember.Namespace.NAMESPACES.find((each) => each.__container__).__container__`;

contractOn('ghost-5', ({ test }) => {
  test('a slow page shows its transition and its request', async ({ page, agent, app }) => {
    const waiting = watchWaiting(agent);
    const response = holdResponses(app, /\/api\/admin\/pages/);
    await page.evaluate(`location.hash = '/pages'`);
    await expect
      .poll(waiting.lines('request'))
      .toContainEqual(expect.stringMatching(/^query page \| GET .*\/admin\/pages/));
    expect(await waiting.lines('transition')()).toEqual(['posts → pages | waits for model() of pages']);
    expect(await waiting.lines('waiter')()).toEqual([
      expect.stringMatching(/^jQuery.ajax \| \d+ requests? ha/),
    ]);
    response.release();
    await expect.poll(waiting.lines('transition')).toEqual([]);
  });

  test('a search from before the panel opened shows its task, and a new one its timer', async ({
    page,
    agent,
    app,
  }) => {
    const response = holdResponses(app, /\/api\/admin\/search-index/);
    const search = (term: string) =>
      page.evaluate(`void ${owner}.lookup('service:search').searchTask.perform('${term}')`);
    await beforeThePanelOpens(agent, page, () => search('wel').then(() => response.arrived));
    const waiting = watchWaiting(agent);
    expect(await waiting.lines('task')()).toContain('service:search.searchTask | restartable · 1 running');

    await search('welcome');
    await expect
      .poll(waiting.lines('task'))
      .toContain('service:search.searchTask | restartable · 1 running · 1 cancelled');
    await page.evaluate(
      `void Ember.run.debounce(${owner}.lookup('service:search'), 'expireContent', 600000)`,
    );
    await expect.poll(waiting.lines('timer')).toContain('service:search.expireContent | debounce');
    response.release();
  });
});
