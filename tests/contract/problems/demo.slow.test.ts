import { contractOn, expect } from '../../support/protocol/index.ts';
import { findingsAtBoot } from './demo-findings.ts';
import { runChecks, startRecording, summariesOf } from './findings.ts';

contractOn('demo', ({ test }) => {
  test('the demo has no findings, and links to its page of mistakes', async ({ page, agent }) => {
    const mistakesLink = page.getByRole('link', { name: /common mistakes/ });
    await page.getByText('300 plays loaded').waitFor();
    await startRecording(agent);
    await page.getByRole('link', { name: /Salt and Cinder/ }).click();
    await page.getByRole('button', { name: 'Add song' }).click();
    await page.getByLabel('Title').waitFor();
    for (const name of ['Artists', 'Activity', 'About'])
      await page.getByRole('link', { name, exact: true }).click();
    await mistakesLink.waitFor();
    expect(summariesOf(await runChecks(agent))).toEqual([]);

    await agent.waitForNewApp(async () => {
      await mistakesLink.click();
      await page.getByRole('heading', { name: 'Mistakes', exact: true }).waitFor();
    });
    await expect.poll(async () => summariesOf(await runChecks(agent))).toEqual(findingsAtBoot);
  });
});
