import { defineRoute, visit } from './routes-panel.ts';
import { contract, expect } from '../support/index.ts';
import { clear, expectStory, hide, record } from './timeline-panel.ts';

contract('Timeline', ({ test, build }) => {
  const named = (type: string, name: string) =>
    build.traits.globals
      ? `App.${name[0].toUpperCase()}${name.slice(1)}${type}`
      : `${type.toLowerCase()}:${name}`;

  test('a transition shows each hook, its substate, and each model hook that was skipped', async ({
    page,
    panel,
  }) => {
    await record(panel);
    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await expectStory(panel, 'index → posts.index: running', ' posts model: running', ' loading: entered');
    await page.evaluate('fixture.release()');
    await expectStory(
      panel,
      'index → posts.index: completed',
      ' application model: skipped: the route is already active',
      " posts beforeModel: Ember's default",
      ' posts model: resolved …',
      ' posts afterModel',
      ' posts redirect',
      ' posts setupController',
      '… rendered: ',
    );
    await clear(panel);
    await page.locator('.post-card .title').first().click();
    await expectStory(
      panel,
      'click: on a "Hello Ember"',
      ' posts.index → posts.post: completed',
      '  posts.post model: skipped: the link or transition passed the model',
    );
  });

  test('it names the hook that redirected, aborted or threw', async ({ page, panel, errors }) => {
    errors.allow(/No way/);
    await defineRoute(
      page,
      'bare',
      `{ beforeModel(transition) { return window.guard?.(transition, go); }, model() { return window.load?.(); } }`,
    );
    await record(panel);
    await hide(panel, 'Default hooks', 'Renders');
    const attempt = (code: string) => page.evaluate(`${code}; fixture.visit('/bare').catch(() => {})`);
    await attempt(`window.guard = (transition, go) => go('about')`);
    await attempt('window.guard = (transition) => transition.abort()');
    await attempt(`window.guard = null; window.load = () => Promise.reject(new Error('No way'))`);
    await expectStory(
      panel,
      'index → bare: redirected to about by the beforeModel hook of bare',
      ' bare beforeModel',
      '  index → about: completed',
      'about → bare: aborted by the beforeModel hook of bare',
      'about → bare: failed in the model hook of bare: …No way',
      ' bare model: rejected …No way',
    );
  });

  test('an action shows the chain that it bubbled through, and who handled it', async ({
    page,
    panel,
    errors,
  }) => {
    errors.allow(/Nothing handled/);
    await defineRoute(page, 'bare', '{ actions: { wave() {}, pass() { return true; } } }');
    await visit(page, '/bare');
    await record(panel);
    const send = (action: string) =>
      page.evaluate(
        `fixture.run(() => { try { fixture.lookup('controller:posts').send('${action}', 7); } catch {} })`,
      );
    await page.evaluate(`void fixture.lookup('controller:posts')`);
    await page.locator('.shelf-title').click();
    for (const action of ['wave', 'pass', 'lost']) await send(action);
    const [controller, application] = [named('Controller', 'posts'), named('Route', 'application')];
    await expectStory(
      panel,
      'wave: handled by route:bare, with 7',
      ` ${controller}: no handler`,
      ' route:bare: handled',
      'pass: bubbled on from every handler',
      ' route:bare: handled it and returned true',
      ` ${application}: no handler`,
      `lost: nothing handled it: ${controller} → route:bare → ${application}`,
    );
  });

  test.runIf(build.traits.store)(
    'a request nests under its hook, and a change under its action',
    async ({ page, panel }) => {
      await defineRoute(
        page,
        'bare',
        `{ actions: { rename() { fixture.set(fixture.peek('post', 1), 'title', 'New'); } } }`,
      );
      await record(panel);
      await hide(panel, 'Default hooks', 'Renders');
      await visit(page, '/posts/4');
      await visit(page, '/bare');
      await page.evaluate(`fixture.run(() => fixture.lookup('route:bare').send('rename'))`);
      await expectStory(
        panel,
        ' posts.post model: resolved post 4',
        '  find… post 4: GET /api/posts/4 200',
        '   post 4: received',
        'rename: handled',
        '  post 1: changed title',
      );
      await panel.view.getByRole('button', { name: 'post 4' }).first().click();
      await expect.poll(() => panel.inspector.innerText()).toContain('From the server');
    },
  );

  test('Reload and record sees the first transition', async ({ panel }) => {
    await panel.openTab('Timeline');
    await panel.view.getByRole('button', { name: 'Reload and record' }).click();
    await expectStory(
      panel,
      'start → index: completed',
      ' application beforeModel: done',
      ' index setupController',
    );
  });
});
