import { expect, inspect, type Test } from '../../support/protocol/index.ts';
import { runChecks, startRecording, summariesOf } from '../problems/findings.ts';
import { openEveryFeed } from '../side-effects/open-every-feed.ts';
import { watchTree } from '../view-tree/watch-tree.ts';

/** Everything that a read could create, run or make dirty. */
const appState = `[
  fixture.counts,
  fixture.instantiated(),
  document.body.innerHTML,
  fixture.peek('project', 1).hasDirtyAttributes,
  Object.keys(fixture.components.formDraft.draft._changes),
]`;

export function testSideEffects(test: Test) {
  test('looking at every tab and every addon object changes nothing', async ({
    page,
    agent,
    app,
    pageConsole,
    boot,
  }) => {
    await boot();
    const state = async () => [
      await page.evaluate(appState),
      [...app.requests],
      pageConsole.map(({ text }) => text),
    ];
    const before = await state();
    await openEveryFeed(agent, 4);

    const opened = new Set<string>();
    for (const { subject } of (await watchTree(agent).latest()).rows) {
      const component = await inspect(agent, subject);
      const values = (await component.properties()).flatMap(({ value }) => value ?? []);
      component.close();
      for (const value of values.filter(({ id, type }) => id !== undefined && type !== 'function')) {
        // Any filter opens the collapsed sections.
        (await inspect(agent, value, { filter: 'e' })).close();
        opened.add(value.text.split(/[ (]/)[0]);
      }
    }
    expect([...opened]).toEqual(
      expect.arrayContaining(['Task', 'Changeset', 'TrackedMap', 'Resource', 'Cell']),
    );
    expect(await state()).toEqual(before);
  });

  test('Problems reports no false positive', async ({ page, agent }) => {
    await startRecording(agent);
    await page.evaluate(`fixture.visit('/')`);
    expect(summariesOf(await runChecks(agent))).toEqual([]);
    // Each of these changes an object in place, which is a mistake only if the object is not tracked.
    await page.evaluate(`fixture.run(() => {
      const { addonCollections, emberCollections = addonCollections, formDraft } = fixture.components;
      for (const { array, map, object } of [addonCollections, emberCollections])
        array.push('c'), map.set('a', 3), object.a++;
      formDraft.edit();
    })`);
    expect(summariesOf(await runChecks(agent))).toEqual([]);
    // These objects have none of the keys yet, and that is how they are meant to be used.
    await page.evaluate(`(async () => {
      const { Changeset, Component, builtIns, resources } = fixture.imports;
      const template = '{{this.draft.title}} {{this.draft.change.title}} {{this.draft.error.title}} {{this.state.error}} {{this.request.error}}';
      await fixture.addComponent('empty-form', template, class extends Component {
        draft = Changeset({ title: undefined });
        state = new builtIns.TrackedObject({ isOpen: false });
        request = resources.resource(this, () => ({ error: undefined }));
      });
      await fixture.show('<EmptyForm />');
    })()`);
    expect(summariesOf(await runChecks(agent))).toEqual([]);
    for (const url of [
      '/projects/apollo/deployments',
      '/projects/apollo/deployments/2',
      '/projects/comet',
      '/',
    ]) {
      await page.evaluate(`fixture.visit('${url}')`);
      expect(summariesOf(await runChecks(agent)), url).toEqual([]);
    }
    await agent.record('timeline', 'stop');
  });
}
