import { events } from '../../../extension/protocol/events.ts';
import { type App, contractOn, expect } from '../../support/protocol/index.ts';
import { runChecks, summariesOf } from '../problems/findings.ts';
import { transitions } from './steps.ts';

const hasAgent = `!dispatchEvent(new CustomEvent('${events.agentStarting}', { cancelable: true }))`;

/** Serves post 4 with a key that the serializer drops, and post 5 as it should be. */
function servePosts(app: App) {
  const post = (id: string, attributes: object) => ({ json: { data: { type: 'posts', id, attributes } } });
  app.mock('GET', '/api/posts/4', () => post('4', { Title: 'Misspelt' }));
  app.mock('GET', '/api/posts/5', () => post('5', { title: 'Fine' }));
}

contractOn('vite-7.4-prod', ({ test }) => {
  test('a key that is dropped during the boot is found, and stays while the app polls', async ({
    page,
    agent,
    app,
  }) => {
    servePosts(app);
    await agent.waitForNewApp(() => page.goto(`${app.origin}/posts/4`));
    const problems = agent.watch('problems.all', { memory: [] });
    const finding = ["The server's Title was dropped, and post.title stayed empty"];
    await expect.poll(async () => summariesOf(await problems.latest())).toEqual(finding);
    // The app's own adapter answers these, so that 310 requests take no time.
    await page.evaluate(`(async () => {
      const store = fixture.store();
      store.adapterFor('post').ajax = async () => ({ data: { type: 'posts', id: '5', attributes: { title: 'Fine' } } });
      for (let count = 0; count < 310; count++) await store.queryRecord('post', { count });
    })()`);
    await expect.poll(async () => summariesOf(await runChecks(agent))).toEqual(finding);
    await agent.call('problems.clear', {});
    expect(summariesOf(await runChecks(agent))).toEqual([]);
  });

  test('a recording that was stopped does not start again', async ({ agent, boot }) => {
    await boot({ record: ['timeline', 'requests'] });
    await agent.record('timeline', 'stop');
    await agent.reload();
    expect(await transitions(agent)).toEqual([]);
    expect(await agent.read('recorder.status', { name: 'requests' })).toMatchObject({ active: true });
  });

  test('an app that does not boot again is named with its error, and its recording waits for it', async ({
    page,
    agent,
    app,
    boot,
    errors,
  }) => {
    errors.allow(/SyntaxError|Unexpected|expected expression/);
    await boot();
    await agent.record('timeline');
    app.page('/', '<!doctype html><script>const broken = ;</script>');
    await page.reload();
    await expect
      .poll(() => agent.connection.awaitedApp.value)
      .toEqual({ name: 'shelf', isLoading: false, error: expect.stringMatching(/SyntaxError.*\n\/:1$/) });
    app.reset();
    await agent.reload();
    await expect.poll(() => transitions(agent)).toHaveLength(1);
    expect(agent.connection.awaitedApp.value).toBeUndefined();
  });

  test('another page of the inspected host gets no agent unless its frame had one', async ({ page, app }) => {
    const url = app.page('/plain', `<script>window.found = [${hasAgent}, sessionStorage.length]</script>`);
    const found = await page.evaluate(`new Promise((resolve) => {
      const frame = Object.assign(document.createElement('iframe'), { src: '${url}' });
      frame.onload = () => resolve(frame.contentWindow.found);
      document.body.append(frame);
    })`);
    expect(found).toEqual([false, 0]);
  });
});
