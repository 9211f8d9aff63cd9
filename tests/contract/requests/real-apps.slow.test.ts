import { contractOn, expect } from '../../support/protocol/index.ts';
import { inspectRecord, originOf, recordRequests, watchRequests } from './steps.ts';

contractOn('demo-prod', ({ test }) => {
  test("the app's own handler may wait, change the URL and reshape the response", async ({
    page,
    agent,
    app,
  }) => {
    const data = { type: 'gadgets', id: '1', attributes: { 'short-name': 'Fan', 'list-price': 9 } };
    app.mock('GET', '/v2/gadgets/1', () => ({ json: { data } }));
    await (await inspectRecord(agent, 'artist', 'The Marrow Lanterns')).send();
    const requests = await recordRequests(agent);
    await page.evaluate(`{
      const { store } = $E;
      const fields = ['shortName', 'colour'].map((name) => ({ kind: 'field', name }));
      store.schema.registerResource({ type: 'gadget', legacy: true, identity: { kind: '@id', name: 'id' }, fields });
      store.requestManager._handlers.splice(1, 0, new (class Reshape {
        async request({ request }, next) {
          await new Promise((done) => setTimeout(done));
          const { data } = (await next({ ...request, url: '/v2' + request.url })).content;
          return { data: { type: 'gadget', id: data.id, attributes: { shortName: data.attributes['short-name'] } } };
        }
      })());
      void store.request({ op: 'findRecord', url: '/gadgets/1' });
    }`);
    const request = await requests.open('findRecord: GET /v2/gadgets/1 200 fulfilled, 1 dropped [gadget 1]');
    expect((await request.details()).warnings).toEqual([
      'Dropped: gadget.list-price.',
      'Stayed empty: gadget.colour.',
    ]);
    expect(await request.rawText()).toContain('short-name "Fan" list-price 9 dropped');

    expect(await agent.read('models.details', { store: undefined, type: 'gadget' })).toMatchObject({
      from: 'schema',
      attributes: [{ name: 'shortName' }, { name: 'colour' }],
      handlers: ['CacheHandler', 'Reshape', 'LegacyNetworkHandler', 'Fetch'].map((name) => ({ name })),
    });
  });
});

contractOn(
  'demo',
  ({ test }) => {
    test("WarpDrive's requests show from the boot, and a record from a model hook names its route", async ({
      page,
      agent,
      boot,
    }) => {
      await boot({ record: ['requests'] });
      const requests = watchRequests(agent);
      await requests.open(/GET \S*\/api\/activities\S* 200 .*\[300 records]$/);
      expect((await requests.lines()).join('\n')).not.toContain('dropped');
      await page.getByText('Add song').click();
      const song = await inspectRecord(agent, 'song', 'Untitled');
      expect(await originOf(song)).toMatch(/^createRecord .* the route songs.new/);
    });
  },
  { open: false },
);

for (const name of ['ghost-0.7', 'ghost-5']) {
  contractOn(
    name,
    ({ test }) => {
      test("the boot's requests show with their records", async ({ agent, boot }) => {
        await boot({ record: ['requests'] });
        const requests = watchRequests(agent);
        const user = await requests.open(/user.*: GET \S+users\/me\S* 200 .*\[.*user \w+/);
        expect(await user.keptText()).toMatch(/user \w+ /);
        await requests.open(/GET \S+\/posts\/\S* 200/);
      });
    },
    { open: false },
  );
}
