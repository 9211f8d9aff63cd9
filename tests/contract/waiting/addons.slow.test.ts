import { addonBuilds } from '../../apps/addons/site.ts';
import { contractOn, expect, type Page } from '../../support/protocol/index.ts';
import { beforeThePanelOpens, holdResponses, watchWaiting } from './steps.ts';

async function start(page: Page, route: string, times = 1) {
  await page.evaluate(`fixture.visit('/${route}')`);
  for (let count = 0; count < times; count++) await page.locator(`.${route} button`).click();
}

for (const { name, traits, mode } of addonBuilds) {
  /** Code for a task on an object that nothing in the app holds. */
  function looseTask(options: string, generator = 'function* () { yield new Promise(() => {}); }') {
    return traits.gjs
      ? `fixture.imports.buildTask(() => ({ context: new (class Uploader {})(), generator: ${generator} }), ${options}, 'load')`
      : `((Class) => (fixture.decorate(Class, 'load', fixture.imports.concurrency.task(${options}), () => ${generator}), new Class().load))(class Uploader {})`;
  }
  const waiters = mode === 'production' ? [] : ['launchpad:upload | '];

  contractOn(name, ({ test }) => {
    test('a long timer, an open waiter and a polling task are listed, and the task can be cancelled', async ({
      page,
      agent,
    }) => {
      const waiting = watchWaiting(agent, { stacks: true });
      await expect.poll(waiting.latest).toMatchObject({ total: 0, settled: { state: 'settled' } });
      await start(page, 'never-settles');
      await expect.poll(waiting.lines('task')).toEqual(['<NeverSettles>.poll | 1 running']);
      // A minifier drops the name of a function that nothing refers to.
      expect(await waiting.lines('timer')()).toEqual([
        'timeout() in <NeverSettles>.poll | later',
        expect.stringMatching(mode === 'production' ? /\| later$/ : /^reminder \| later$/),
      ]);
      expect(await waiting.lines('waiter')()).toEqual(waiters);
      const { rows, settled } = await waiting.latest();
      expect(settled.text).toMatch(
        /^Not settled: settled\(\) waits for (1 test waiter and )?2 run-loop timers.$/,
      );
      for (const { stack, age } of rows)
        expect([stack?.frames.length, age?.isMinimum]).toEqual([expect.any(Number), false]);
      await expect.poll(agent.watch('waiting.count', {}).latest).toBe(rows.length);

      const [{ subject }] = await waiting.rows('task');
      await agent.call('waiting.cancel', { id: subject?.id ?? 0 });
      await expect.poll(waiting.lines('task')).toEqual([]);
      expect(await waiting.rows('timer')).toHaveLength(1);
      expect(await page.evaluate(`fixture.components.neverSettles.poll.last.cancelReason`)).toContain(
        'Emberscope',
      );
    });

    test('a task counts its queued, dropped and cancelled runs, and shows their arguments', async ({
      page,
      agent,
    }) => {
      const waiting = watchWaiting(agent);
      for (const [policy, detail, args] of [
        ['drop', 'drop · 1 running · 2 dropped', ['a']],
        ['enqueue', 'enqueue · 1 running · 2 queued', ['a', 'b', 'c']],
        ['keepLatest', 'keepLatest · 1 running · 1 queued · 1 dropped', ['a', 'c']],
        ['restartable', 'restartable · 1 running · 2 cancelled', ['c']],
      ] as const) {
        await page.evaluate(`window.load = ${looseTask(`{ ${policy}: true }`)};
          fixture.run(() => ['a', 'b', 'c'].forEach((file) => load.perform(file)))`);
        await expect.poll(waiting.lines('task')).toEqual([`Uploader.load | ${detail}`]);
        const [{ runs = [] }] = await waiting.rows('task');
        expect(runs.map((run) => run.args[0].text)).toEqual(args);
        for (const { subject } of runs) await agent.call('waiting.cancel', { id: subject.id ?? 0 });
        await expect.poll(waiting.lines('task')).toEqual([]);
      }
    });

    test('a transition and its request are listed', async ({ page, agent, app }) => {
      const waiting = watchWaiting(agent, { stacks: true });
      const response = holdResponses(app, '/api/deployments');
      await page.evaluate(
        `fixture.visit('/').then(() => void fixture.visit('/projects/apollo/deployments'))`,
      );
      await expect
        .poll(waiting.lines('request'))
        .toEqual([expect.stringMatching(/^query deployment \| GET .*\/api\/deployments/)]);
      expect(await waiting.lines('transition')()).toEqual([
        'index → projects.project.deployments.index | waits for model() of projects.project.deployments',
      ]);
      const [{ stack }] = await waiting.rows('request');
      expect(stack?.frames.map((frame) => frame.name)).toContainEqual(expect.stringMatching(/\bmodel$/));
      response.release();
      await expect.poll(waiting.lines('transition')).toEqual([]);
    });

    test('what began before the panel opened is found, and looking creates no task', async ({
      page,
      agent,
      app,
      boot,
    }) => {
      await boot();
      const response = holdResponses(app, '/api/projects');
      const appState = `[fixture.counts, fixture.instantiated()]`;
      let before: unknown;
      await beforeThePanelOpens(agent, page, async () => {
        await page.evaluate(`fixture.run(() => {
          const { deployPanel } = fixture.components;
          for (const target of ['staging', 'again', 'and again']) deployPanel.save.perform(target);
          const load = ${looseTask('{}')};
          fixture.lookup('service:notifications').uploads = [Object.defineProperty(load.context, 'load', { value: load })];
          load.perform();
          fixture.imports.runloop.later(deployPanel, deployPanel.willDestroy, 600000);
          fixture.imports.waiters.buildWaiter('test:earlier').beginAsync({}, 'report.pdf');
          fixture.store().findAll('project', { reload: true });
        })`);
        await response.arrived;
        before = await page.evaluate(appState);
      });
      const waiting = watchWaiting(agent);
      expect((await waiting.lines('task')()).toSorted()).toEqual([
        '<DeployPanel>.save | drop · 1 running · 2 dropped',
        'Uploader.load | 1 running',
      ]);
      expect(await waiting.lines('timer')()).toEqual([
        expect.stringMatching(/^<DeployPanel>.willDestroy \| later/),
      ]);
      expect(await waiting.lines('request')()).toEqual(['findAll project | its URL was not seen']);
      if (mode !== 'production')
        expect(await waiting.lines('waiter')()).toContain('test:earlier | report.pdf');
      expect(await page.evaluate(appState)).toEqual(before);
      response.release();
      await expect.poll(waiting.lines('request')).toEqual([]);
    });

    if (name === 'addons-3.28') {
      test('a query from before the panel opened is found by its label', async ({ page, agent, app }) => {
        const response = holdResponses(app, '/api/deployments');
        await beforeThePanelOpens(agent, page, async () => {
          await page.evaluate(`void fixture.store().query('deployment', {})`);
          await response.arrived;
        });
        const waiting = watchWaiting(agent);
        expect(await waiting.lines('request')()).toEqual(['query deployment | its URL was not seen']);
        response.release();
        await expect.poll(waiting.lines('request')).toEqual([]);
      });
    }

    test('a transition from before the panel opened names its hook', async ({ page, agent }) => {
      for (const hook of ['beforeModel', 'model', 'afterModel']) {
        await beforeThePanelOpens(agent, page, () =>
          page.evaluate(`new Promise((arrived) => {
            const route = fixture.lookup('route:scratch') ?? (fixture.register('route:scratch', class extends fixture.imports.Route {}), fixture.lookup('route:scratch'));
            Object.assign(route, { beforeModel() {}, model() {}, afterModel() {}, ${hook}: () => new Promise(() => arrived()) });
            fixture.visit('/login').then(() => fixture.visit('/scratch'));
          })`),
        );
        expect(await watchWaiting(agent).lines('transition')()).toEqual([
          `login → scratch | waits for ${hook}() of scratch`,
        ]);
      }
    });

    test('a custom waiter runs only when the user asks', async ({ page, agent, boot }) => {
      await boot();
      await page.evaluate(`window.asked = 0;
        fixture.imports.waiters.register({ name: 'test:socket', waitUntil: () => (asked++, false), debugInfo: () => [] })`);
      const waiting = watchWaiting(agent);
      await expect
        .poll(waiting.latest)
        .toMatchObject({ total: 0, settled: { state: 'unknown', customWaiters: 1 } });
      expect(await page.evaluate('asked')).toBe(0);
      waiting.setQuery({ runWaiters: true });
      await expect.poll(waiting.lines('waiter')).toEqual([expect.stringMatching(/^test:socket/)]);
      expect(await waiting.state()).toBe('unsettled');
    });
  });
}
