import { contractOn, expect } from '../../support/protocol/index.ts';
import { defineBareRoute, recordTimeline, visit, withoutDefaultHooksAndRenders } from './steps.ts';

contractOn('3.28', ({ test }) => {
  // This test comes first, because it compares with an app that has never been recorded.
  test('hooks and promises run in the same order while recording, and Stop restores every method', async ({
    page,
    agent,
  }) => {
    await defineBareRoute(
      page,
      `Object.fromEntries(['beforeModel', 'model', 'afterModel', 'redirect', 'setupController'].map((hook) => [hook, () => {
        order.push(hook);
        Promise.resolve().then(() => order.push('after ' + hook));
        return { then(resolve) { order.push('then of ' + hook); resolve(1); } };
      }]))`,
    );
    const callOrder = async () => {
      await page.evaluate('window.order = []');
      await visit(page, '/bare');
      await visit(page, '/');
      return page.evaluate('order');
    };
    const methods = `[fixture.lookup('route:bare'), fixture.lookup('router:main')._routerMicrolib, fixture.lookup('controller:index')]
      .flatMap((object) => ['model', 'send', 'triggerEvent', 'transitionByIntent', 'didTransition'].map((key) => object[key]))`;
    const areOriginal = `${methods}.every((method, index) => method === originals[index])`;
    const unrecorded = await callOrder();
    await page.evaluate(`void (window.originals = ${methods})`);
    await recordTimeline(agent);
    expect(await callOrder()).toEqual(unrecorded);
    expect(await page.evaluate(areOriginal)).toBe(false);
    await agent.record('timeline', 'stop');
    expect(await page.evaluate(areOriginal)).toBe(true);
  });

  test('a change of query params shows, a waiting hook lasts longer, and a filter hides its kind', async ({
    page,
    agent,
  }) => {
    const timeline = await recordTimeline(agent);
    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await timeline.expectLines(' loading: entered');
    await page.evaluate('fixture.release()');
    await timeline.expectLines('index → posts.index: completed');
    await page.evaluate(`fixture.set(fixture.lookup('controller:posts'), 'sort', 'views')`);
    await timeline.expectLines('posts.index → posts.index: query params changed');
    const rows = await timeline.rows();
    const durationOf = (title: string) => rows.find((row) => row.title === title)!.durationMs!;
    expect(durationOf('posts model')).toBeGreaterThan(durationOf('posts beforeModel'));
    timeline.setFilters({ hidden: ['transition'] });
    await expect.poll(timeline.text).toMatch(/^(\d+ rendered: .*\n?)+$/);
  });

  test('a redirect after an await is not blamed on the hook, but an abort in willTransition is', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    await defineBareRoute(
      page,
      `{
        model() { return window.redirectsLater && new Promise(() => setTimeout(() => go('about'))); },
        actions: { willTransition(transition) { if (window.refusesToLeave) transition.abort(); } },
      }`,
    );
    const timeline = await recordTimeline(agent, withoutDefaultHooksAndRenders);
    await page.evaluate(`window.redirectsLater = true; void fixture.visit('/bare')`);
    await page.locator('.about').waitFor();
    await page.evaluate('window.redirectsLater = undefined');
    await visit(page, '/bare');
    await page.evaluate('window.refusesToLeave = true');
    await visit(page, '/about');
    await page.evaluate(`fixture.visit('/nowhere').catch(() => {})`);
    await timeline.expectLines(
      'index → bare: replaced by a transition to about while the model hook of bare was waiting',
      ' bare model: abandoned',
      '… → about: completed',
      'bare → about: aborted by the willTransition action of route:bare',
      'bare → /nowhere: failed',
    );
  });
});
