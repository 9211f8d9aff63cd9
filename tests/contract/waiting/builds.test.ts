import { contract, expect } from '../../support/protocol/index.ts';
import { startInApp } from '../holds/steps.ts';
import { beforeThePanelOpens, holdResponses, watchWaiting } from './steps.ts';

contract('Waiting', ({ test, build }) => {
  const { traits } = build;
  const findPost = `(store.peekAll ? store.findRecord('post', 4) : store.find('post', 4))`;

  test('an idle app is settled, and every kind is read', async ({ agent }) => {
    const waiting = watchWaiting(agent);
    await expect.poll(waiting.latest).toMatchObject({ total: 0, settled: { state: 'settled' } });
    expect((await waiting.latest()).sources.filter(({ isRead }) => !isRead)).toEqual([]);
    expect(await agent.read('waiting.count', {})).toBe(0);
  });

  test('a transition names the hook that it waits for', async ({ page, agent }) => {
    const waiting = watchWaiting(agent);
    const count = agent.watch('waiting.count', {});
    await page.evaluate(`fixture.hold(), void fixture.visit('/posts')`);
    await expect
      .poll(waiting.lines('transition'))
      .toEqual([expect.stringMatching(/^index → posts.index \| waits for model\(\) of posts$/)]);
    expect(await waiting.rows('transition')).toMatchObject([
      { age: { isMinimum: false }, hasStack: true, holdsSettled: true },
    ]);
    await expect.poll(count.latest).toBe(1);
    expect(await waiting.state()).toBe('unsettled');
    await page.evaluate(`fixture.release()`);
    await expect.poll(waiting.latest).toMatchObject({ total: 0, settled: { state: 'settled' } });
  });

  if (traits.store) {
    test('a store request shows its call and its URL', async ({ page, agent, app }) => {
      const waiting = watchWaiting(agent);
      const response = holdResponses(app, '/api/posts/4');
      await startInApp(page, findPost);
      await expect
        .poll(waiting.lines('request'))
        .toEqual([expect.stringMatching(/^find(Record)? post 4 \| GET .*\/api\/posts\/4$/)]);
      response.release();
      await expect.poll(waiting.lines('request')).toEqual([]);
    });
  }

  // A Vite build gives a test no run loop to call, so the addon app has its timers.
  const runLoop = traits.glimmerComponents ? `require('@ember/runloop')` : 'Ember.run';
  const hasRunLoop = build.era !== 'vite';
  const setTimers = `{
    const { later, debounce, throttle } = ${runLoop};
    const route = fixture.lookup('route:application');
    Object.assign(route, { remind() {}, search() {}, scroll() {} });
    later(route, 'remind', 600000);
    debounce(route, route.search, 500000);
    throttle(route, route.scroll, 400000);
  }`;

  if (hasRunLoop) {
    test('a timer shows its call, target, method and the time left', async ({ page, agent }) => {
      const waiting = watchWaiting(agent);
      await page.evaluate(setTimers);
      await expect
        .poll(async () =>
          (await waiting.lines('timer')())
            .map((line) => line.replace(/^.*(application|Route)\./, ''))
            .toSorted(),
        )
        .toEqual(['remind | later', expect.stringMatching(/^scroll \| throttle/), 'search | debounce']);
      const timesLeft = (await waiting.rows('timer')).map(({ leftMs = 0 }) => Math.round(leftMs / 100_000));
      expect(timesLeft.toSorted((a, b) => a - b)).toEqual([4, 5, 6]);
    });
  }

  if (hasRunLoop) {
    test('closing the panel leaves no wrapper on the run loop, and no trap', async ({ page, agent }) => {
      const marks = `[
        Object.values(Object.getOwnPropertyDescriptors(${runLoop}._backburner ?? ${runLoop}.backburner))
          .some(({ value }) => typeof value === 'function' && /interceptors/.test(value)),
        'hasEnabledEvents' in {},
      ]`;
      expect(await page.evaluate(marks)).toEqual([true, true]);
      await beforeThePanelOpens(agent, page, async () =>
        expect(await page.evaluate(marks)).toEqual([false, false]),
      );
    });
  }

  test('what began before the panel opened is listed', async ({ page, agent, app, boot }) => {
    await boot();
    const response = holdResponses(app, '/api/posts/4');
    await beforeThePanelOpens(agent, page, async () => {
      await page.evaluate(`fixture.hold(), void fixture.visit('/posts')`);
      await page.locator('.loading').waitFor();
      if (hasRunLoop) await page.evaluate(setTimers);
      if (traits.store) await startInApp(page, findPost).then(() => response.arrived);
    });
    const waiting = watchWaiting(agent);
    // Ember 1.0 keeps no record of how far a transition has come.
    const hook = traits.substates ? /waits for model\(\) of posts$/ : /not known$/;
    expect(await waiting.lines('transition')()).toEqual([expect.stringMatching(hook)]);
    expect(await waiting.rows('timer')).toHaveLength(hasRunLoop ? 3 : 0);
    expect(await waiting.lines('request')()).toEqual(
      traits.store ? ['findRecord post 4 | its URL was not seen'] : [],
    );
    const ages = (await waiting.latest()).rows.flatMap(({ age }) => age ?? []);
    expect(ages.filter(({ isMinimum }) => !isMinimum)).toEqual([]);
    response.release();
    await page.evaluate(`fixture.release()`);
    await expect.poll(waiting.lines('request')).toEqual([]);
    await expect.poll(waiting.lines('transition')).toEqual([]);
  });
});
