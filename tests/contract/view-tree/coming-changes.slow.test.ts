// These tests apply to real Ember what two proposed changes would do to the parts that the View Tree reads.
import { contractOn, expect } from '../../support/protocol/index.ts';
import { serveUnbundledApp, type SourceChange } from './unbundled-app.ts';
import { watchTree } from './watch-tree.ts';

const withoutDebugTree: SourceChange = [
  'this.delegate.enableDebugTooling ? new DebugRenderTreeImpl() : undefined',
  'undefined',
];

/** Once an outlet has been created, its definition says nothing of its route. */
const withBareOutlets: SourceChange = [
  'instance.state = state;',
  `instance.state = state; if (state?.finalize && definition.state.ref) definition.state = {};`,
];

const outletDefinition = 'outlet = curry(0, new OutletComponent(owner, state), outletOwner, args, true);';
const withRouteBuckets: SourceChange = [
  outletDefinition,
  `${outletDefinition} outlet = holdBucket(outlet, outletState.render);`,
];

/** As with route managers, a component that holds the route's bucket invokes the outlet. */
const defineHoldBucket = `
  import { setComponentTemplate, setInternalComponentManager } from '/ember/@glimmer/manager/index.js';
  import { createConstRef } from '/ember/@glimmer/reference/index.js';
  import { getComponentTemplate } from '/ember/@ember/component/index.js';
  class Holder {}
  const nothing = () => null;
  setInternalComponentManager({
    getCapabilities: () => ({ createInstance: true }),
    create: (owner, holder) => holder,
    getSelf: (holder) => createConstRef(holder),
    getDebugCustomRenderTree: () => [],
    getDebugName: () => '',
    didCreate: nothing, didUpdate: nothing, didRenderLayout: nothing, didUpdateLayout: nothing, getDestroyable: nothing,
  }, Holder.prototype);
  setComponentTemplate(getComponentTemplate(template('<this.component />')), Holder.prototype);
  window.holdBucket = (component, { owner, name, model }) => Object.assign(new Holder(), {
    component, outletRef: {}, bucket: { route: owner.lookup('route:' + name) }, lastState: { context: model },
  });`;

contractOn(
  'vite-7.4-prod',
  ({ test }) => {
    test.for([
      ['as it is', [], ''],
      ['with outlets whose definitions are bare', [withBareOutlets], ''],
      [
        'with route buckets, and no debug render tree',
        [withBareOutlets, withRouteBuckets, withoutDebugTree],
        defineHoldBucket,
      ],
    ] as [string, SourceChange[], string][])(
      'the rows are complete on Ember %s',
      async ([, changes, setUp], { app, boot, agent, page }) => {
        const { url, unused } = await serveUnbundledApp(app, changes, setUp);
        await boot({ url });
        expect([...unused]).toEqual([]);
        const tree = watchTree(agent);
        const hasDebugTree = !changes.includes(withoutDebugTree);
        await expect
          .poll(tree.outline)
          .toEqual(
            hasDebugTree
              ? ['application', ' index', '  menu', '   item', '   td']
              : [
                  'application',
                  ' index',
                  ...['  ', '   ', '   '].map((indent) => `${indent}(templateonly component)`),
                ],
          );
        expect((await tree.latest()).limitation ?? '').toMatch(
          hasDebugTree ? /^$/ : /^This build leaves out.* development build/,
        );
        const last = (await tree.latest()).rows.at(-1)!.subject.id!;
        agent.watch('inspector.trail', { ids: [last] });
        const inspector = agent.watch('inspector.properties', { id: last, filter: '', flat: false });
        expect((await inspector.latest()).destroyed).toBeUndefined();

        await page.evaluate(`visit('/post')`);
        await expect.poll(tree.outline).toEqual(['application', ' post']);
        expect(await tree.parts('post')).toEqual({
          template: 'article',
          controller: 'controller:post',
          model: '"First"',
        });
        await expect.poll(async () => (await inspector.latest()).destroyed).toContain('destroyed');
      },
    );

    test('an outlet that leads to no route keeps its row, and the view says what is missing', async ({
      app,
      boot,
      agent,
    }) => {
      const withoutController: SourceChange = [
        "named['controller'] = createConstRef(state.controller);",
        "named['controller'] = createConstRef(null);",
      ];
      await boot(await serveUnbundledApp(app, [withBareOutlets, withoutController]));
      const tree = watchTree(agent);
      await expect
        .poll(async () => (await tree.outline()).slice(0, 3))
        .toEqual(['(unknown route)', ' (unknown route)', '  menu']);
      expect((await tree.latest()).limitation).toContain('does not record the route');
    });
  },
  { open: false },
);
