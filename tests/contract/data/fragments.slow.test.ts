import { contractOn, expect, inspectInstance, inspectProperty } from '../../support/protocol/index.ts';
import { editTo, exportRecords, propertyText, watchRecords } from './steps.ts';

// These have versions 6 and 9 of ember-data-model-fragments.
for (const name of ['addons-3.28', 'addons-7.4-prod']) {
  contractOn(name, ({ test }) => {
    test('fragments are in the grid, the search, the export and the model', async ({ agent }) => {
      const projects = await watchRecords(agent, 'project');
      expect(await projects.text('Apollo')).toContain(
        'contact {name: "Ada", city: "Oslo"} (2) [{…}, {…}] (2) ["web", "public"]',
      );
      expect(await projects.text('Comet')).toMatch(/null \[\] \[\]$/);
      for (const [search, ids] of Object.entries({
        lima: ['2'],
        'environments:1024': ['1'],
        'contact:null': ['3'],
      })) {
        projects.setQuery({ search });
        await expect.poll(projects.ids, { message: search }).toEqual(ids);
      }
      const [, borealis] = await exportRecords(agent, { type: 'project' });
      expect(borealis.attributes).toMatchObject({
        contact: { name: 'Grace', city: 'Lima' },
        environments: [{ name: 'preview', replicas: 2, quota: null }],
        tags: ['batch'],
      });
      const { attributes } = await agent.read('models.details', { store: undefined, type: 'project' });
      expect(attributes.slice(-3)).toEqual([
        { name: 'contact', kind: 'fragment', model: 'contact' },
        { name: 'environments', kind: 'fragment array', model: 'environment' },
        { name: 'tags', kind: 'array', transform: 'string' },
      ]);
    });

    test('a fragment is named after its owner, and an edit of it modifies the owner', async ({
      page,
      agent,
    }) => {
      const dirty = await watchRecords(agent, 'project', { search: 'is:dirty' });
      const projects = await watchRecords(agent, 'project');
      const environments = await inspectProperty(agent, await projects.inspect('Apollo'), 'environments');
      const quota = await inspectProperty(agent, await inspectProperty(agent, environments, '1'), 'quota');
      expect(await quota.latest()).toMatchObject({
        subject: { text: 'quota of environment of project 1' },
        summary: expect.stringContaining('Saved'),
      });
      await quota.set('cpu', editTo(4000));
      await expect.poll(dirty.ids).toEqual(['1']);
      expect(await page.evaluate(`fixture.peek('project', 1).hasDirtyAttributes`)).toBe(true);
      await expect.poll(() => propertyText(quota, 'cpu')).toBe('4000 | was 2000');
      quota.close();

      await page.evaluate(`void fixture.run(() => fixture.peek('project', 2).tags.pushObject('new'))`);
      await expect.poll(dirty.ids).toEqual(['1', '2']);
      const borealis = await projects.inspect('Borealis');
      expect(await propertyText(borealis, 'tags')).toBe('(2) ["batch", "new"] | was ["batch"]');
      await borealis.act('Roll back');
      await expect.poll(dirty.ids).toEqual(['1']);
    });

    test('the app’s own fragment array shows its fragments', async ({ page, agent }) => {
      await page.evaluate(
        `void (fixture.lookup('service:store').held = fixture.peek('project', 2).environments)`,
      );
      const list = await inspectProperty(agent, await inspectInstance(agent, 'service:store'), 'held');
      expect(await propertyText(list, '0')).toBe(
        'environment of project 2 | environment {name: "preview", replicas: 2, quota: null}',
      );
    });
  });
}
