import { contractOn, expect } from '../../support/protocol/index.ts';

contractOn('vite-7.4-prod', ({ test }) => {
  test('a recorder names each source that refuses its wrappers', async ({ page, agent }) => {
    await page.evaluate(`{
      const lock = (object, key) =>
        Object.defineProperty(object, key, { value: object[key], writable: false, configurable: false });
      for (const handler of fixture.store().requestManager._handlers) lock(handler, 'request');
      lock(fixture.lookup('renderer:-dom').state.env, 'begin');
      void 0;
    }`);
    for (const name of ['timeline', 'requests', 'performance'] as const) await agent.record(name);
    const requests = agent.watch('recorder.status', { name: 'requests' });
    await page.evaluate(`fixture.store().findRecord('post', '4').then(() => {})`);

    const [handlers, renders] = [/its request handlers do not let/, /^Renders are not/].map((each) =>
      expect.stringMatching(each),
    );
    await expect.poll(async () => (await requests.latest()).gaps).toEqual([handlers]);
    expect((await agent.read('recorder.status', { name: 'timeline' })).gaps).toEqual([handlers, renders]);
    expect((await agent.read('recorder.status', { name: 'performance' })).gaps).toEqual([renders]);
  });
});
