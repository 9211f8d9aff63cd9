import { contractOn, expect } from '../../support/protocol/index.ts';
import { compareWithApp } from './compare.ts';
import { differentialTimeoutMs } from './expect-truth.ts';

contractOn('3.28', ({ test }) => {
  test(
    'the differential test reports a wrong value, a wrong size and a wrong object',
    { timeout: differentialTimeoutMs },
    async ({ agent, page, errors }) => {
      errors.allow(/./);
      // The agent reads descriptors and the app does not, so this misleads only the agent.
      await page.evaluate(`{
      const planted = { city: 'Oslo', stops: [1, 2], driver: {} };
      fixture.lookup('service:session').planted = planted;
      const lies = new Map([[planted, { city: 'Bergen', driver: { name: 'Ada' } }], [planted.stops, { length: 1 }]]);
      const { getOwnPropertyDescriptor } = Reflect;
      Reflect.getOwnPropertyDescriptor = (object, key) => {
        const descriptor = getOwnPropertyDescriptor(object, key);
        return Object.hasOwn(lies.get(object) ?? {}, key) ? { ...descriptor, value: lies.get(object)[key] } : descriptor;
      };
    }`);
      const { differences } = await compareWithApp(agent, page);
      expect(differences.map((each) => /planted\.([\w.]+)/.exec(each)?.[1])).toEqual(
        expect.arrayContaining(['city', 'stops', 'stops.length', 'driver']),
      );
      expect(differences).toContainEqual(
        expect.stringContaining('the agent says string Bergen, but the app reads string Oslo'),
      );
    },
  );
});
