import { contract, expect, inspect } from '../../support/protocol/index.ts';
import {
  defineBareRoute,
  recordTimeline,
  visit,
  watchTimeline,
  withoutDefaultHooksAndRenders,
} from './steps.ts';

const bareRoute = `{
  beforeModel(transition) { return window.guard?.(transition, go); },
  model() { return window.load?.(); },
  actions: {
    wave() {},
    pass() { return true; },
    rename() { fixture.set(fixture.peek('post', 1), 'title', 'New'); },
  },
}`;

contract('Timeline', ({ test, build }) => {
  const nameOf = (type: string, name: string) =>
    build.traits.globals
      ? `App.${name[0].toUpperCase()}${name.slice(1)}${type}`
      : `${type.toLowerCase()}:${name}`;

  // This test comes first, so that the posts controller is created after the recording has started.
  test('an action shows the chain that it bubbled through, and who handled it', async ({
    page,
    agent,
    errors,
  }) => {
    errors.allow(/Nothing handled/);
    await defineBareRoute(page, bareRoute);
    await visit(page, '/bare');
    const timeline = await recordTimeline(agent);
    await page.evaluate(`void fixture.lookup('controller:posts')`);
    await page.locator('.shelf-title').click();
    for (const action of ['wave', 'pass', 'lost']) {
      await page.evaluate(
        `fixture.run(() => { try { fixture.lookup('controller:posts').send('${action}', 7); } catch {} })`,
      );
    }
    const [controller, application] = [nameOf('Controller', 'posts'), nameOf('Route', 'application')];
    await timeline.expectLines(
      'wave: handled by route:bare, with 7',
      ` ${controller}: no handler`,
      ' route:bare: handled',
      'pass: bubbled on from every handler',
      ' route:bare: handled it and returned true',
      ` ${application}: no handler`,
      `lost: nothing handled it: ${controller} → route:bare → ${application}`,
    );
  });

  test('a transition shows each hook, its substate, and each model hook that was skipped', async ({
    page,
    agent,
  }) => {
    await visit(page, '/');
    const timeline = await recordTimeline(agent);
    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await timeline.expectLines('index → posts.index: running', ' posts model: running', ' loading: entered');
    await page.evaluate('fixture.release()');
    await timeline.expectLines(
      'index → posts.index: completed',
      ' application model: skipped: the route is already active',
      " posts beforeModel: Ember's default",
      ' posts model: resolved …',
      ' posts afterModel',
      ' posts redirect',
      ' posts setupController',
      '… rendered: ',
    );
    await agent.record('timeline', 'clear');
    await page.locator('.post-card .title').first().click();
    await timeline.expectLines(
      'click: on a "Hello Ember"',
      ' posts.index → posts.post: completed',
      '  posts.post model: skipped: the link or transition passed the model',
    );
  });

  if (build.traits.store) {
    test('a request nests under its hook, and a change under its action', async ({ page, agent }) => {
      await defineBareRoute(page, bareRoute);
      const timeline = await recordTimeline(agent, withoutDefaultHooksAndRenders);
      await visit(page, '/posts/4');
      await visit(page, '/bare');
      await page.evaluate(`fixture.run(() => fixture.lookup('route:bare').send('rename'))`);
      await timeline.expectLines(
        ' posts.post model: resolved post 4',
        '  find… post 4: GET /api/posts/4 200',
        '   post 4: received',
        'rename: handled',
        '  post 1: changed title',
      );
      const hook = (await timeline.rows()).find(({ title }) => title === 'posts.post model');
      expect(await (await inspect(agent, hook?.values[0])).text('title')).toBe('From the server');
    });
  }

  test('a transition names the hook that redirected, aborted or threw', async ({ page, agent, errors }) => {
    errors.allow(/No way/);
    await defineBareRoute(page, bareRoute);
    await visit(page, '/');
    const timeline = await recordTimeline(agent, withoutDefaultHooksAndRenders);
    const visitBare = (setUp: string) => page.evaluate(`${setUp}; fixture.visit('/bare').catch(() => {})`);
    await visitBare(`window.guard = (transition, go) => go('about')`);
    await visitBare('window.guard = (transition) => transition.abort()');
    await visitBare(`window.guard = null; window.load = () => Promise.reject(new Error('No way'))`);
    await timeline.expectLines(
      'index → bare: redirected to about by the beforeModel hook of bare',
      ' bare beforeModel',
      '  index → about: completed',
      'about → bare: aborted by the beforeModel hook of bare',
      'about → bare: failed in the model hook of bare: …No way',
      ' bare model: rejected …No way',
    );
  });

  test('Reload and record shows the first transition', async ({ agent, boot }) => {
    await boot({ record: ['timeline'] });
    await watchTimeline(agent).expectLines(
      'start → index: completed',
      ' application beforeModel: done',
      ' index setupController',
    );
  });
});
