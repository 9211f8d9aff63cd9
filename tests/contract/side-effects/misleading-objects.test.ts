import {
  type Agent,
  contractOn,
  expect,
  inspectInstance,
  inspectProperty,
  type Page,
} from '../../support/protocol/index.ts';

async function inspectExpression(page: Page, agent: Agent, expression: string) {
  await page.evaluate(`void (fixture.lookup('service:session').shown = ${expression})`);
  return inspectProperty(agent, await inspectInstance(agent, 'service:session'), 'shown');
}

contractOn('3.28', ({ test }) => {
  test("an app's object with the property names of an Ember object is not read as one", async ({
    page,
    agent,
  }) => {
    const inspector = await inspectExpression(
      page,
      agent,
      `{
        store: fixture.store(),
        getRecord() {},
        get record() { window.ran = 'record'; },
        lookup() {},
        cache: { get city() { window.ran = 'city'; } },
      }`,
    );
    await inspector.row('getRecord');
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(await inspector.sections()).toEqual(['Own']);
  });

  test('a form shows its attributes even if a field is named "attributes"', async ({ page, agent }) => {
    const form = `Object.assign(document.createElement('form'), { method: 'post', innerHTML: '<input name="attributes">' })`;
    expect(await (await inspectExpression(page, agent, form)).text('method')).toBe('post');
  });

  test('recording requests creates no service that an adapter injects', async ({ page, agent }) => {
    await page.evaluate(`{
      const { default: Service, inject } = require('@ember/service');
      fixture.app.register('service:transport', Service.extend({ init() { window.ran = 'transport'; } }));
      fixture.app.register('adapter:album', require('@ember-data/adapter').default.extend({ ajax: inject('transport') }));
      void fixture.store().adapterFor('album');
    }`);
    await agent.call('requests.begin', {});
    await agent.read('requests.list', { search: '', problemsOnly: false, unmasked: false });
    expect((await agent.read('recorder.status', { name: 'requests' })).active).toBe(true);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });
});
