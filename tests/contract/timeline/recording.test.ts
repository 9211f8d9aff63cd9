import { events } from '../../../extension/protocol/events.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';
import { defineBareRoute, recordTimeline, visit, withoutDefaultHooksAndRenders } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('hooks and promises run in the same order while recording, and closing the panel restores every method', async ({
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
    const unrecorded = await callOrder();
    await recordTimeline(agent);
    expect(await callOrder()).toEqual(unrecorded);
    // The agent ends as it does when the panel closes, which leaves the app with none of our wrappers.
    const wrapperCount = `[fixture.lookup('route:bare'), fixture.lookup('router:main')._routerMicrolib, fixture.lookup('controller:index')]
      .flatMap((object) => ['model', 'send', 'triggerEvent', 'transitionByIntent', 'didTransition'].map((key) => object[key]))
      .filter((method) => /interceptors/.test(method)).length`;
    expect(await page.evaluate(wrapperCount)).toBeGreaterThan(0);
    await page.evaluate(`dispatchEvent(new CustomEvent('${events.close}'))`);
    expect(await page.evaluate(wrapperCount)).toBe(0);
    expect(await callOrder()).toEqual(unrecorded);
    await agent.reload();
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
