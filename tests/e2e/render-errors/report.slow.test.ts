import { expect, test } from 'vitest';
import type { Report } from '../../../cli/report/format.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve } from '../command/apps.ts';
import { startCommand } from '../command/run.ts';

prepareBeforeAll('demo');

test('a report lists a first render that throws, with the place where it did', async () => {
  const { origin } = await serve('demo');
  const options = ['--json', '--fail-on-problems', '--browser', ensureBrowser('chromium')];
  const { code, stdout } = await startCommand(['report', `${origin}/mistakes/welcome`, ...options]).ended;
  expect(code).not.toBe(0);
  expect((JSON.parse(stdout) as Report).apps[0].problems[0]).toMatchObject({
    check: 'render-error',
    severity: 'error',
    what: expect.stringContaining('`<WelcomeBanner>` threw in the first render'),
    where: expect.stringMatching(/^app-.*\.js:\d+:\d+$/),
  });
});
