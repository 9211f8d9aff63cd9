import { type Agent, type Build, expect, type Page, type Test } from '../../support/protocol/index.ts';
import { summariesOf } from '../problems/findings.ts';
import { recordTimeline } from '../timeline/steps.ts';
import { beforeThePanelOpens } from '../waiting/steps.ts';

/** Registers and looks up a service with these tasks. Each is given as its options and its generator function. */
function addTasks(page: Page, { traits }: Build, name: string, tasks: Record<string, [string, string]>) {
  const definitions = Object.entries(tasks).map(([key, [options, generator]]) =>
    traits.gjs
      ? `${name}.${key} = buildTask(() => ({ context: ${name}, generator: ${generator} }), ${options}, '${key}');`
      : `fixture.decorate(Class, '${key}', concurrency.task(${options}), () => ${generator});`,
  );
  return page.evaluate(`{
    const { Service, buildTask, concurrency } = fixture.imports;
    const { timeout } = concurrency;
    const Class = class extends Service {};
    fixture.register('service:${name}', Class);
    window.${name} = fixture.lookup('service:${name}');
    ${definitions.join('\n')}
    void 0;
  }`);
}

const run = (page: Page, code: string) => page.evaluate(`fixture.run(() => { ${code}; })`);
const forever = 'function* () { yield new Promise(() => {}); }';

async function watchFindings(agent: Agent) {
  await agent.call('problems.clear', {});
  const feed = agent.watch('problems.all', { memory: [] });
  return async () => summariesOf(await feed.latest()).filter((text) => /\b(task|timer)\b/.test(text));
}

export function testTaskEvents(test: Test, build: Build) {
  test('the Timeline has each perform under its click, and says how it ended', async ({ page, agent }) => {
    await page.evaluate(`fixture.visit('/dropped-task')`);
    const timeline = await recordTimeline(agent, { hidden: ['render'] });
    const button = page.locator('button').last();
    await button.click();
    await button.click();
    await page.evaluate(`fixture.visit('/')`);
    await timeline.expectLines(
      'click: on button',
      ' <DroppedTask>.save: cancelled, because its owner was destroyed',
      ' <DroppedTask>.fail: failed: Error: disk is full',
      'click: on button',
      ' <DroppedTask>.save: dropped, because the task was already running, and its policy is drop',
    );
    await agent.record('timeline', 'stop');
  });

  test('what a task does after a wait nests under it, and a poll does not nest in itself', async ({
    page,
    agent,
  }) => {
    await addTasks(page, build, 'syncer', {
      outer: ['{}', 'function* () { yield timeout(1); return yield syncer.inner.perform(2); }'],
      inner: [
        '{}',
        `function* (id) { yield timeout(1); yield fixture.store().findRecord('project', id, { reload: true }); return 7; }`,
      ],
      poll: ['{}', 'function* (left) { yield timeout(1); if (left) syncer.poll.perform(left - 1); }'],
      search: ['{ restartable: true }', forever],
      upload: ['{ enqueue: true }', forever],
    });
    const timeline = await recordTimeline(agent, { hidden: ['render', 'record'] });
    await run(page, 'syncer.outer.perform()');
    await timeline.expectLines(
      'service:syncer.outer: finished: 7',
      ' service:syncer.inner: finished: 7',
      '  findRecord project 2:',
    );

    await run(page, `syncer.poll.perform(2); syncer.search.perform('a'); syncer.search.perform('ab')`);
    await run(page, `syncer.upload.perform(1); syncer.upload.perform(2)`);
    await timeline.expectLines(...Array.from({ length: 3 }, () => 'service:syncer.poll: finished'));
    await timeline.expectLines(
      'service:syncer.search: cancelled, because the task was performed again, and its policy is restartable',
      'service:syncer.search: running, with ab',
      'service:syncer.upload: running, with 1',
      'service:syncer.upload: queued, with 2',
    );
    await run(page, 'syncer.upload.cancelAll(); syncer.search.cancelAll()');
    await timeline.expectLines(
      'service:syncer.upload: cancelled, because .cancelAll() was explicitly called',
    );
    await agent.record('timeline', 'stop');
  });

  test('Problems names the task errors that nothing handled, and no others', async ({
    page,
    agent,
    errors,
  }) => {
    errors.allow(/^(Uncaught )?(Error: )?No (disk|quota|route)|No (disk|quota|route)/);
    const failing = (message: string): [string, string] => [
      '{}',
      `function* () { yield; throw new Error('${message}'); }`,
    ];
    await addTasks(page, build, 'saver', {
      caught: failing('No harm'),
      caughtByParent: ['{}', 'function* () { try { yield saver.caught.perform(); } catch {} }'],
      dropping: ['{ drop: true }', forever],
      ignored: failing('No disk'),
      awaited: failing('No quota'),
      child: failing('No route'),
      parent: ['{}', 'function* () { yield saver.child.perform(); }'],
    });
    const findings = await watchFindings(agent);
    await run(page, 'saver.caught.perform().catch(() => {}); saver.caughtByParent.perform()');
    await run(page, 'saver.dropping.perform(); saver.dropping.perform(); saver.dropping.cancelAll()');
    await run(page, 'saver.ignored.perform(); saver.parent.perform()');
    // The page reports no unhandled rejection of code that a test evaluates, so this runs as a script of its own.
    await page.evaluate(`void document.head.append(Object.assign(document.createElement('script'), {
      textContent: '(async () => { await saver.awaited.perform(); })()',
    }))`);
    await expect
      .poll(async () => (await findings()).sort())
      .toEqual([
        'The task service:saver.awaited failed, and nothing handled its error: No quota',
        'The task service:saver.child failed, and nothing handled its error: No route',
        'The task service:saver.ignored failed, and nothing handled its error: No disk',
      ]);
  });

  test('Problems names the timers and tasks of a destroyed owner, until they end', async ({
    page,
    agent,
  }) => {
    await addTasks(page, build, 'leaver', {
      tidy: ['{}', 'function* () { while (true) yield timeout(50); }'],
      stuck: [
        '{}',
        'function* () { try { yield timeout(1e6); } finally { yield new Promise((end) => (window.unstick = end)); } }',
      ],
      late: ['{}', forever],
    });
    const findings = await watchFindings(agent);
    await run(
      page,
      `const { later, debounce } = fixture.imports.runloop;
      Object.assign(leaver, { remind() {}, brief() {} });
      window.reminder = later(leaver, 'remind', 1e6);
      debounce(leaver, 'brief', 200);
      leaver.tidy.perform();
      leaver.stuck.perform();
      void leaver.late;
      leaver.destroy()`,
    );
    await run(page, 'leaver.late.perform()');
    const late = 'The task service:leaver.late was performed after its owner was destroyed';
    await expect
      .poll(findings)
      .toEqual([
        'A run-loop timer will call service:leaver.remind, whose owner has been destroyed',
        late,
        'The task service:leaver.stuck is still running, but its owner has been destroyed',
      ]);
    await run(page, 'fixture.imports.runloop.cancel(reminder); unstick()');
    await expect.poll(findings).toEqual([late]);
  });

  test('Problems names an unhandled task error from before the panel opened', async ({
    page,
    agent,
    errors,
  }) => {
    errors.allow('No time');
    await addTasks(page, build, 'early', {
      load: ['{}', `function* () { yield; throw new Error('No time'); }`],
    });
    await beforeThePanelOpens(agent, page, () =>
      page.evaluate(`new Promise((done) => {
        addEventListener('error', () => done(), { once: true });
        early.load.perform();
      })`),
    );
    await expect
      .poll(await watchFindings(agent))
      .toContain('The task service:early.load failed, and nothing handled its error: No time');
  });
}
