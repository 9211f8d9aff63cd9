import { type Build, expect, inspectProperty, type Test } from '../../support/protocol/index.ts';
import { inspectExpression } from '../inspector/steps.ts';
import { watchTree } from '../view-tree/watch-tree.ts';

const panel = 'fixture.components.deployPanel';

export function testTasks(test: Test, { traits }: Build) {
  test('a task shows its state, counts, last value and last error', async ({ page, agent }) => {
    const owner = await inspectExpression(agent, page, panel);
    expect(await owner.text('save')).toBe('Task save (idle)');
    const task = await inspectProperty(agent, owner, 'save');
    const header = async () => (await task.latest()).subject.text;
    expect(await task.text('performCount')).toBe('0');

    await page.evaluate(
      `fixture.run(() => { ${panel}.save.perform('staging'); ${panel}.save.perform('twice'); })`,
    );
    await expect.poll(header).toBe('Task save (running)');
    expect((await task.latest()).summary).toMatch(
      /^Performed 2 times. 1 running, 0 queued. The last run was dropped.*\(drop\)/,
    );
    expect(await task.text('0')).toBe('TaskInstance save (running)');
    expect(await task.text('lastPerformed')).toBe('TaskInstance save (dropped)');

    await page.evaluate(`fixture.server.resolve('Deployed')`);
    await expect.poll(header).toBe('Task save (idle)');
    expect(await task.text('lastSuccessful.value')).toBe('Deployed to staging');

    await page.evaluate(`void fixture.run(() => ${panel}.save.perform('production').catch(() => {}))`);
    await page.evaluate(`fixture.server.reject(new Error('disk is full'))`);
    await expect.poll(header).toBe('Task save (failed)');
    expect(await task.text('lastErrored.error')).toBe('Error: disk is full');

    const instance = await inspectProperty(agent, task, 'last');
    expect(await instance.latest()).toMatchObject({
      subject: { text: 'TaskInstance save (failed)' },
      summary: 'It failed: disk is full',
    });
    expect(await instance.text('args')).toBe('(1) ["production"]');
    instance.close();

    const row = await (await inspectExpression(agent, page, panel)).row('save');
    expect(row.note).toBe('last error: disk is full · 3 performed · last value: "Deployed to staging"');
  });

  test('a task that is created on its first use shows only once it exists', async ({ page, agent }) => {
    // On 3.28 these are a decorator, a classic property and an arrow function. Version 5 has only the last.
    for (const [component, name, isLazy] of [
      [panel, 'rollBack', !traits.gjs],
      ['fixture.components.searchBox', 'suggest', !traits.gjs],
      [panel, 'check', false],
    ] as const) {
      const owner = await inspectExpression(agent, page, component);
      if (isLazy) {
        // The second look would see a task that the first had created.
        expect(await owner.text(name)).toBe('(...)');
        expect(await (await inspectExpression(agent, page, component)).text(name)).toBe('(...)');
        await page.evaluate(`void ${component}.${name}`);
      }
      await expect.poll(() => owner.text(name)).toBe(`Task ${name} (idle)`);
      owner.close();
    }
  });

  test('"Why it rendered" names a task', async ({ page, agent }) => {
    await agent.record('performance');
    await page.evaluate(`fixture.run(() => void fixture.components.searchBox.search.perform('launch'))`);
    const box = await watchTree(agent).inspect('search-box');
    expect((await box.row('Task search.lastSuccessful')).value?.text).toBe('TaskInstance search (finished)');
    await agent.record('performance', 'stop');
  });

  test('a task names its policy', async ({ page, agent }) => {
    for (const policy of ['enqueue', 'keepLatest', 'restartable']) {
      const options = `{ ${policy}: true, maxConcurrency: 2 }`;
      const generator = 'function* () { yield new Promise(() => {}); }';
      const create = traits.gjs
        ? `fixture.imports.buildTask(() => ({ context: {}, generator: ${generator} }), ${options}, 'load')`
        : `((Class) => (fixture.decorate(Class, 'load', fixture.imports.concurrency.task(${options}), () => ${generator}), new Class().load))(class {})`;
      await page.evaluate(
        `window.load = ${create}; fixture.run(() => [1, 2, 3].forEach(() => load.perform()))`,
      );
      const task = await inspectExpression(agent, page, 'load');
      const queued = policy === 'restartable' ? 0 : 1;
      expect((await task.latest()).summary).toMatch(
        new RegExp(`2 running, ${queued} queued.*2 runs.*\\(${policy}\\)`),
      );
      task.close();
    }
  });
}
