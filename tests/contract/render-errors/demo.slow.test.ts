import { contractOn, expect } from '../../support/protocol/index.ts';
import { findingsAtBoot } from '../problems/demo-findings.ts';
import { runChecks, summariesOf } from '../problems/findings.ts';
import { recordTimeline } from '../timeline/steps.ts';
import { expectFinding, renderFindings } from './steps.ts';

for (const name of ['demo', 'demo-prod']) {
  contractOn(name, ({ test }) => {
    const mistakes: [control: string, summary: RegExp][] = [
      ['Show more prices', /^<AlbumPrice> threw while rendering: .*toFixed/],
      [
        'Balance the speakers',
        /^Rendering went into an endless loop, in which .+\.left and .+\.right kept changing$/,
      ],
      ['Load the lyrics', /^<Request> has no error block, so it .* when GET \/api\/lyrics\/1 got 404$/],
    ];
    if (name === 'demo')
      mistakes.push([
        'Book a seat',
        /^<SeatTicket> wrote seats of ConcertSeats after .*ConcertSeats.* had read it/,
      ]);

    for (const [control, summary] of mistakes) {
      test(`"${control}" on the page of mistakes gives one finding`, async ({ page, agent, app, errors }) => {
        errors.allow(/toFixed|infinite rendering|Maximum call stack|404|You attempted to update/);
        await agent.waitForNewApp(() => page.goto(`${app.origin}/mistakes/crashes`));
        await page.getByRole('button', { name: control }).waitFor();
        expect(await renderFindings(agent)).toEqual([]);
        const timeline = await recordTimeline(agent, { search: 'Render failed' });
        await page.getByRole('button', { name: control }).click();
        const finding = await expectFinding(agent, summary);
        // A request ends in a later task than the click that made it.
        if (control !== 'Load the lyrics') await timeline.expectLines('click: on button', ' Render failed');
        // What a failed render leaves behind must not mislead the other checks.
        const others = summariesOf(await runChecks(agent)).filter((each) => !findingsAtBoot.includes(each));
        expect(others).toEqual([finding.summary]);
      });
    }

    test('its page that throws in the first render gives a finding', async ({ page, agent, app, errors }) => {
      errors.allow(/null/);
      await agent.waitForNewApp(() => page.goto(`${app.origin}/mistakes/welcome`));
      const finding = await expectFinding(agent, /^<WelcomeBanner> threw in the first render: .*null/);
      expect(finding.explanation).toContain('@user=null');
      expect(finding.marked).toHaveLength(1);
    });
  });
}
