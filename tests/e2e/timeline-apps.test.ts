import { defineRoute, visit } from './routes-panel.ts';
import { expect, onAppSlowly, type Page } from '../support/index.ts';
import { clear, expectStory, hide, record, story } from './timeline-panel.ts';

onAppSlowly('todomvc', ({ test }) => {
  test("a template's action, its record and its save are in the Timeline", async ({ page, panel }) => {
    await record(panel);
    await page.locator('#new-todo').fill('Feed the cat');
    await page.locator('#new-todo').press('Enter');
    await expectStory(
      panel,
      'key…: on input',
      ' createTodo: handled by Todos.TodosController',
      '   todo …: created',
      '   createRecord todo',
    );
    await page.getByRole('link', { name: 'Active' }).click();
    await expectStory(panel, ' todos.index → todos.active: completed');
    await panel.screenshots('timeline-todomvc');
  });
});

for (const name of ['ghost-0.7', 'ghost-5']) {
  onAppSlowly(name, ({ test }) => {
    test('Reload and record shows the boot, with its requests', async ({ panel }) => {
      await panel.openTab('Timeline');
      await hide(panel, 'Default hooks', 'Renders', 'Records');
      await panel.view.getByRole('button', { name: 'Reload and record' }).click();
      await expectStory(panel, 'start → posts…', '… application beforeModel');
      await panel.screenshot(`timeline-${name}`);
      await panel.search.fill('request post');
      await expectStory(panel, '…uery post: GET …/posts/… 200');
    });
  });
}

/** Uses the demo, and gives all that a user, the server or an error handler could notice. */
async function demoFlows(page: Page) {
  const seen: string[] = [];
  const step = async (role: string, name: string, shows: string) => {
    await page
      .getByRole(role, { name, exact: role === 'button' })
      .first()
      .click();
    await page.getByText(shows).first().waitFor();
    seen.push(`${new URL(page.url()).pathname} ${await page.locator('main').innerText()}`);
  };
  await step('link', 'Salt and Cinder', 'Play album');
  await step('link', 'Songs', 'Liked only');
  await step('button', 'Add song', 'Save song');
  await page.getByLabel('Title').fill('');
  await page.getByRole('button', { name: 'Save song' }).click();
  await page.locator('.field-error').first().waitFor();
  seen.push(await page.locator('main').innerText());
  await page.evaluate(
    `history.pushState({ path: '/albums/99' }, '', '/albums/99'); dispatchEvent(new PopStateEvent('popstate'))`,
  );
  await page.getByText('That did not load').waitFor();
  return [...seen, await page.locator('main').innerText()];
}

for (const name of ['demo', 'demo-prod']) {
  onAppSlowly(name, ({ test }) => {
    test("recording changes nothing in the demo's flows, and explains them", async ({
      page,
      panel,
      app,
      devtools,
    }) => {
      const run = async (prepare?: () => Promise<void>) => {
        await page.goto(app.url);
        await page.getByText('300 plays loaded').waitFor();
        await prepare?.();
        const [requests, messages] = [app.requests.length, devtools.console.length];
        const screens = await demoFlows(page);
        const logged = devtools.console.slice(messages).map((line) => line.text.split('\n')[0]);
        return {
          screens,
          requests: app.requests.slice(requests).filter((line) => line.includes('/api/')),
          logged,
        };
      };
      const plain = await run();
      expect(await run(() => record(panel))).toEqual(plain);

      await hide(panel, 'Default hooks', 'Renders');
      await expectStory(
        panel,
        'click: on a "…Salt',
        ' index → album: completed',
        '  album model: resolved album 1',
        '   findRecord album 1: GET /api/albums/1… 200',
      );
      if (name === 'demo') await panel.screenshots('timeline-demo');
      await panel.search.fill('song');
      await expectStory(
        panel,
        '… songs.new model: returned',
        '… song (new): created',
        '…createRecord song: POST /api/songs 422',
      );
      await panel.search.fill('album');
      await expectStory(
        panel,
        '…songs.new → album: failed in the model hook of album',
        '…findRecord album 99: GET /api/albums/99… 404',
      );
    });
  });
}

onAppSlowly('3.28', ({ test }) => {
  test('hooks and promises run in the same order while recording, and Stop restores every method', async ({
    page,
    panel,
  }) => {
    await defineRoute(
      page,
      'bare',
      `Object.fromEntries(['beforeModel', 'model', 'afterModel', 'redirect', 'setupController'].map((hook) => [hook, () => {
        order.push(hook);
        Promise.resolve().then(() => order.push('after ' + hook));
        return { then(resolve) { order.push('then of ' + hook); resolve(1); } };
      }]))`,
    );
    const order = async () => {
      await page.evaluate('window.order = []');
      await visit(page, '/bare');
      await visit(page, '/');
      return page.evaluate('order');
    };
    const methods = `[fixture.lookup('route:bare'), fixture.lookup('router:main')._routerMicrolib, fixture.lookup('controller:index')]
      .flatMap((object) => ['model', 'send', 'triggerEvent', 'transitionByIntent', 'didTransition'].map((key) => object[key]))`;
    const plain = await order();
    await page.evaluate(`void (window.originals = ${methods})`);
    await record(panel);
    expect(await order()).toEqual(plain);
    await panel.view.getByRole('button', { name: 'Stop' }).click();
    await expect
      .poll(() => page.evaluate(`${methods}.every((method, at) => method === originals[at])`))
      .toBe(true);
  });

  test('a redirect after an await is not blamed on the hook, and a refusal to leave is', async ({
    page,
    panel,
  }) => {
    await defineRoute(
      page,
      'bare',
      `{
        model() { return window.late && new Promise(() => setTimeout(() => go('about'))); },
        actions: { willTransition(transition) { if (window.stay) transition.abort(); } },
      }`,
    );
    await record(panel);
    await hide(panel, 'Default hooks', 'Renders');
    await page.evaluate(`window.late = true; void fixture.visit('/bare')`);
    await page.locator('.about').waitFor();
    await page.evaluate('window.late = undefined');
    await visit(page, '/bare');
    await page.evaluate('window.stay = true');
    await visit(page, '/about');
    await page.evaluate(`fixture.visit('/nowhere').catch(() => {})`);
    await expectStory(
      panel,
      'index → bare: replaced by a transition to about while the model hook of bare was waiting',
      ' bare model: abandoned',
      '… → about: completed',
      'bare → about: aborted by the willTransition action of route:bare',
      'bare → /nowhere: failed',
    );
  });

  test('a change of query params shows, bars follow durations, and a filter hides its kind', async ({
    page,
    panel,
  }) => {
    await record(panel);
    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await page.locator('.loading').waitFor();
    await page.evaluate('fixture.release()');
    await page.locator('.posts').waitFor();
    await page.evaluate(`fixture.set(fixture.lookup('controller:posts'), 'sort', 'views')`);
    await expectStory(panel, 'posts.index → posts.index: query params changed');
    const barOf = async (text: string) =>
      (await panel.view
        .getByRole('treeitem')
        .filter({ hasText: text })
        .locator('.event-bar')
        .first()
        .boundingBox())!;
    expect((await barOf('posts model')).width).toBeGreaterThan((await barOf('posts beforeModel')).width);
    await hide(panel, 'Transitions');
    await expect.poll(() => story(panel)).toMatch(/^(\d+ rendered: .*\n?)+$/);
  });

  test('the buffer keeps the newest 5,000 events, and a large push is one row', async ({ page, panel }) => {
    await record(panel);
    await page.evaluate(
      `fixture.load('tag', Array.from({ length: 20000 }, (_, id) => ({ id, name: 'tag' })))`,
    );
    await expectStory(panel, '20,000 tag records: pushed by the app');
    await clear(panel);
    await page.evaluate(
      `for (let n = 0; n < 2000; n++) try { fixture.lookup('route:index').send('lost'); } catch {}`,
    );
    await panel.view.getByText('1,000 oldest dropped').waitFor();
    expect(await panel.view.getByRole('treeitem').count()).toBeLessThan(100);
  });
});
