import { contractOn, expect } from '../../support/protocol/index.ts';
import { deprecatedCode, serveDeprecatedCode } from './deprecated-code.ts';

contractOn(
  '3.28',
  ({ test }) => {
    test('10,000 deprecations are grouped and bounded, the app handles each, and Stop removes the wrapper', async ({
      app,
      page,
      agent,
      boot,
    }) => {
      await boot({ url: serveDeprecatedCode(app) });
      await page.evaluate('silence()');
      const groups = agent.watch('deprecations.groups', { search: 'shelf.sort' });
      const rows = async () => (await groups.latest()).rows;
      expect(await rows()).toEqual([]);
      await page.evaluate(`for (let n = 0; n < 10000; n++) first(n < 600 ? 'shelf.kind-' + n : undefined)`);
      await expect.poll(rows).toMatchObject([{ id: 'shelf.sort', count: 9400 }]);
      expect(await agent.read('recorder.status', { name: 'deprecations' })).toMatchObject({
        size: 500,
        dropped: 101,
      });
      expect(await page.evaluate('handled')).toBe(10_000);

      await agent.record('deprecations', 'clear');
      await page.evaluate('first()');
      await expect.poll(rows).toMatchObject([{ id: 'shelf.sort', count: 1 }]);
      await agent.record('deprecations', 'stop');
      const table = `require('@ember/debug/lib/handlers').HANDLERS`;
      expect(await page.evaluate(`'value' in Object.getOwnPropertyDescriptor(${table}, 'deprecate')`)).toBe(
        true,
      );
    });

    test('a source map on another origin is not fetched', async ({ app, agent, boot, serve }) => {
      const other = await serve.app('3.28');
      // The server leaves `.map` files out of `requests`, so this map has another extension.
      app.mock('GET', '/far.js', () => ({
        body: `${deprecatedCode}//# sourceMappingURL=${other.origin}/map.json`,
      }));
      await boot({ url: serveDeprecatedCode(app) });
      const script = await agent.call('stacks.script', { url: `${app.origin}/far.js` });
      expect(script).toEqual({ modules: [[1, 'app/legacy.js']] });
      expect(other.requests).toEqual([]);
    });
  },
  { open: false },
);
