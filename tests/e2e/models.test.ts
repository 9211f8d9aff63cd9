import { button, openModel, shows, textOf } from './data-steps.ts';
import { addAlbums, openView } from './requests-steps.ts';
import { contract, expect, onApp, type Panel } from '../support/index.ts';

const part = (panel: Panel, name: string) => panel.getByRole('region', { name, exact: true });
const diagram = (panel: Panel) => panel.getByRole('group', { name: 'Diagram of the models' });
const node = (panel: Panel, name: string) => diagram(panel).getByRole('button', { name, exact: true });

async function openSchema(panel: Panel, type: string) {
  await openView(panel, 'Model');
  await openModel(panel, type);
  await part(panel, `Model ${type}`).waitFor();
}

const evaluated = `Object.entries(window.requirejs?.entries ?? {})
  .filter(([, module]) => module.state === 'finalized' || module.finalized).map(([name]) => name)`;

/** Notes every adapter and serializer that is made from now on. The container does not keep them. */
const noteLookups = `{
  const { container } = fixture;
  const { lookup } = container;
  window.made = [];
  container.lookup = (name, options) => (/^(adapter|serializer):/.test(name) && made.push(name), lookup.call(container, name, options));
  void 0;
}`;

contract('Models', ({ test, build }) => {
  test.runIf(build.traits.store)(
    'a model shows its schema and what serves it, and nothing is made',
    async ({ page, panel }) => {
      const facts = `[fixture.instantiated(), ${evaluated}.filter((name) => name.startsWith('shelf/'))]`;
      await page.evaluate(noteLookups);
      const before = await page.evaluate(facts);
      await openSchema(panel, 'post');
      await shows(part(panel, 'Attributes'), 'title string views number published boolean date date');
      await shows(
        part(panel, 'Relationships'),
        'author belongsTo, sync author none comments hasMany, async comment none',
      );
      await shows(
        part(panel, 'Adapter'),
        /adapter:post not defined.* adapter:application in use.* host not set namespace "api"/,
      );
      if (build.traits.lazyStore)
        await shows(part(panel, 'Request handlers'), /CacheHandler LegacyNetworkHandler Fetch$/);
      await button(panel, 'Diagram').click();
      await node(panel, 'comment').click();
      await shows(part(panel, 'Attributes'), 'body string');
      expect(await page.evaluate(facts)).toEqual(before);

      if (build.traits.lazyModules) await button(panel, 'Load classes').click();
      const serializer = build.traits.tracked ? 'application' : build.traits.jsonApi ? '-json-api' : '-rest';
      await shows(
        part(panel, 'Serializer'),
        new RegExp(`serializer:comment not defined.* serializer:${serializer} in use`),
      );
      expect(await page.evaluate(`[made, fixture.instantiated()]`)).toEqual([[], (before as unknown[])[0]]);
    },
  );
});

onApp('3.28', ({ test }) => {
  test("a model's own adapter wins, with its host; defaults show and do not run", async ({ page, panel }) => {
    await addAlbums(
      page,
      `register('adapter:single', class extends require('@ember-data/adapter/rest').default {
        host = 'https://api.example.test:8443';
        namespace = 'v2';
      });
      register('model:single', Model.extend({
        speed: attr('number', { defaultValue: 45 }),
        pressed: attr('date', { defaultValue: () => (window.ran = true) }),
        label: belongsTo('lable'),
      }))`,
    );
    await openSchema(panel, 'single');
    await shows(part(panel, 'Attributes'), /speed number 45 pressed date ƒ/);
    await shows(part(panel, 'Relationships'), 'label belongsTo lable no such model');
    await shows(part(panel, 'Adapter'), /adapter:single in use.* adapter:application not reached/);
    await shows(part(panel, 'Adapter'), 'host "https://api.example.test:8443" namespace "v2"');
    expect(await page.evaluate(`[window.ran, Object.keys(fixture.store()._adapterCache)]`)).toEqual([
      undefined,
      [],
    ]);
    await page.evaluate(`void (fixture.store().adapterFor('single').namespace = 'v3')`);
    await shows(part(panel, 'Adapter'), 'namespace "v3"');
  });
});

onApp('ghost-5', ({ test }) => {
  test('the diagram has every model, none on another, and works by keyboard', async ({ page, panel }) => {
    const models = `${evaluated}.filter((name) => name.includes('/models/')).length`;
    await openView(panel, 'Diagram');
    await node(panel, 'newsletter').waitFor();
    const loaded = await page.evaluate(models);
    const lines = await diagram(panel).locator('.connection title').allTextContents();
    expect(lines.join(' ')).toContain('member.labels: many label');
    expect(lines.join(' ')).toContain('post.postRevisions: many post-revision');
    expect(await diagram(panel).getByRole('button').count()).toBeGreaterThan(20);
    const overlaps = await panel.evaluate(() => {
      const boxes = Array.from(document.querySelectorAll('.model-node'), (each) =>
        each.getBoundingClientRect(),
      );
      return boxes.filter((a) =>
        boxes.some(
          (b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
        ),
      ).length;
    });
    expect(overlaps).toBe(0);
    await panel.screenshots('diagram');

    // What was read from source is what the classes say.
    await button(panel, 'Load classes').click();
    await expect.poll(() => textOf(panel.view)).not.toContain('read from source');
    expect(await page.evaluate(models)).toBeGreaterThan(loaded as number);
    const sorted = (texts: string[]) => texts.flatMap((text) => text.split(' · ')).toSorted();
    expect(sorted(await diagram(panel).locator('.connection title').allTextContents())).toEqual(
      sorted(lines),
    );

    await node(panel, 'post').press('Enter');
    await shows(part(panel, 'Relationships'), /tags hasMany, sync tag/);
    await shows(part(panel, 'Adapter'), /adapter:post in use.* namespace "ghost\/api\/admin"/);
    await panel.screenshots('model');
  });
});

onApp('demo-prod', ({ test }) => {
  test('a store with no adapters shows its handlers, and inverses show', async ({ panel }) => {
    await openSchema(panel, 'album');
    await shows(part(panel, 'Relationships'), /artist belongsTo, sync artist albums/);
    await shows(part(panel, 'Request handlers'), /CacheHandler .*Fetch/);
  });
});
