import { isLibrary } from '../../../extension/protocol/stacks.ts';
import { contract, expect } from '../../support/protocol/index.ts';
import { serveDeprecatedCode } from './deprecated-code.ts';

const row = (id: string, message: string, count: number) => ({
  id,
  message,
  count,
  until: '9.0.0',
  url: `https://guides.test/${id}`,
});

contract(
  'Deprecations',
  ({ test, build }) => {
    if (build.mode === 'production') {
      test('a production build says that it has none', async ({ agent, boot }) => {
        await boot();
        expect(await agent.read('deprecations.groups', { search: '' })).toMatchObject({
          coverage: 'none',
          rows: [],
        });
      });
      return;
    }

    test('deprecations are grouped, and counted by call site', async ({ app, page, agent, boot }) => {
      await boot({ url: serveDeprecatedCode(app) });
      const groups = agent.watch('deprecations.groups', { search: '' });
      expect(await groups.latest()).toMatchObject({ rows: [], includesBoot: false });
      await page.evaluate('first(), first(), second(), harmless()');
      await expect
        .poll(async () => (await groups.latest()).rows)
        .toMatchObject([row('shelf.sort', 'Sort is going', 3)]);

      const url = `${app.origin}/old-ways.js`;
      const group = await agent.read('deprecations.group', { key: 'shelf.sort' });
      const callSites = group?.stacks.map(({ frames, count }) => ({
        ...frames.find((frame) => !isLibrary(frame.url)),
        count,
      }));
      expect(callSites).toMatchObject([
        { url, line: 5, count: 2 },
        { url, line: 6, count: 1 },
      ]);
      expect(await agent.call('stacks.script', { url })).toEqual({ modules: [[1, 'app/legacy.js']] });
    });

    test('recording the boot includes its deprecations, and silenced ones', async ({
      app,
      page,
      agent,
      boot,
    }) => {
      await boot({ url: serveDeprecatedCode(app), record: ['deprecations'] });
      const groups = agent.watch('deprecations.groups', { search: 'shelf.' });
      const rows = async () => (await groups.latest()).rows;
      const atBoot = row('shelf.boot', 'Booted the old way', 1);
      await expect.poll(rows).toMatchObject([atBoot]);
      if (build.traits.modules) {
        await page.evaluate('silence(), first(), first()');
        await expect.poll(rows).toMatchObject([atBoot, row('shelf.sort', 'Sort is going', 2)]);
        expect(await page.evaluate('handled')).toBe(2);
      }
      expect(await page.evaluate(`'deprecate' in {}`)).toBe(false);
    });
  },
  { open: false },
);
