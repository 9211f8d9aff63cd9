import { contractOn, expect } from '../../support/protocol/index.ts';
import { runChecks, startRecording, summariesOf } from './findings.ts';

interface Expectation {
  /** The `href` of each link to follow while recording. */
  links?: string[];
  /** The findings that are true of the app. */
  findings?: string[];
}

export function testNoFalsePositives(appName: string, { links = [], findings = [] }: Expectation = {}) {
  contractOn(appName, ({ test }) => {
    test('Problems reports no false positive', async ({ page, agent }) => {
      await startRecording(agent);
      for (const href of links) {
        await page
          .locator(`a[href="${href}"]`)
          .first()
          .evaluate((link) => link.click());
        const lastSegment = href.split('/').findLast(Boolean);
        await expect.poll(async () => (await agent.read('app.status', {})).url).toContain(lastSegment);
      }
      expect(summariesOf(await runChecks(agent))).toEqual(findings);
    });
  });
}
