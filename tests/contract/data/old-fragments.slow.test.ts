import path from 'node:path';
import { readFiles, unpack } from '../../apps/cache.ts';
import { toAmd } from '../../apps/stacks/amd-modules.ts';
import { contractOn, expect, inspectProperty } from '../../support/protocol/index.ts';
import { pushRecord } from './app-steps.ts';
import { editTo, exportRecords, watchModels, watchRecords } from './steps.ts';

async function addonModules(name: string, version: string) {
  return toAmd(name, readFiles(path.join(await unpack(`${name}@${version}`), 'addon')));
}

/** ember-cli replaces these calls at build time, with their answers for Ember Data 3.28. */
const compatibilityHelpers = `define('ember-compatibility-helpers', [], () => ({ gte: () => true, lte: () => false }));`;

const models = `
  const Fragment = require('ember-data-model-fragments/fragment').default;
  const { default: Model, attr } = require('@ember-data/model');
  const { fragment, fragmentArray, array } = require('ember-data-model-fragments/attributes');
  const define = (name, value) => window.define('shelf/models/' + name, [], () => ({ default: value }));
  define('place', Fragment.extend({ city: attr('string'), floor: attr('number', { defaultValue: 0 }) }));
  define('shop', Model.extend({ address: fragment('place'), branches: fragmentArray('place'), tags: array() }));
  require('shelf/models/place');
`;

contractOn(
  '3.28',
  ({ test }) => {
    test('version 5 of the fragments is read before and after the app has made them', async ({
      page,
      app,
      agent,
    }) => {
      const addons = [
        await addonModules('ember-copy', '2.0.1'),
        await addonModules('ember-data-model-fragments', '5.0.0'),
      ];
      await agent.waitForNewApp(async () => {
        await page.goto(`${app.url}?boot=manual`);
        await page.evaluate(`{ ${addons.join('')} ${compatibilityHelpers} }`);
        await page.evaluate(`{ ${models} fixture.boot(); }`);
      });
      await pushRecord(page, 'shop', '1', {
        address: { city: 'Oslo' },
        branches: [{ city: 'Lima', floor: 2 }],
        tags: ['a'],
      });
      const attributes = {
        address: { city: 'Oslo', floor: 0 },
        branches: [{ city: 'Lima', floor: 2 }],
        tags: ['a'],
      };
      const shops = await watchRecords(agent, 'shop', { search: 'lima' });
      const counts = watchModels(agent).counts;
      expect(await shops.text('Oslo')).toBe('1 place {city: "Oslo", floor: 0} (1) [{…}] (1) ["a"]');
      expect(await exportRecords(agent, { type: 'shop' })).toMatchObject([{ attributes }]);
      expect(await counts()).toContain('place 0');

      await page.evaluate(
        `void fixture.run(() => fixture.peek('shop', 1).getProperties('address', 'branches', 'tags'))`,
      );
      await expect.poll(counts).toContain('place 2');
      expect(await exportRecords(agent, { type: 'shop' })).toMatchObject([{ attributes }]);
      const address = await inspectProperty(agent, await shops.inspect('Oslo'), 'address');
      expect((await address.latest()).subject.text).toBe('place of shop 1');
      await address.set('city', editTo('Bergen'));
      expect(await shops.text('Bergen')).toMatch(/^1 modified /);
    });
  },
  { open: false },
);
