import type { AppStatus } from '../../../extension/protocol/app.ts';
import { contractOn, expect, inspectInstance } from '../../support/protocol/index.ts';

interface Expectation extends Pick<AppStatus, 'version' | 'build'> {
  fullName: string;
  /** A property of that instance whose value is known without an evaluation. */
  property: string;
}

export function testInspection(appName: string, { fullName, property, ...status }: Expectation) {
  contractOn(appName, ({ test }) => {
    test(`${fullName} opens in the inspector and becomes $E`, async ({ page, agent }) => {
      expect(await agent.read('app.status', {})).toMatchObject(status);
      const instance = await inspectInstance(agent, fullName);
      instance.setQuery({ filter: property });
      await expect.poll(() => instance.text(property)).not.toBe('(...)');
      await instance.send();
      expect(await page.evaluate(`${JSON.stringify(property)} in window.$E`)).toBe(true);
    });
  });
}
