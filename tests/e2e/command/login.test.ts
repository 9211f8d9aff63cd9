import { expect, onTestFinished, test } from 'vitest';
import type { Report } from '../../../cli/report/format.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { servePages } from '../../support/serve-pages.ts';
import { serve } from './apps.ts';
import { runCommand } from './run.ts';

prepareBeforeAll('3.28');

const report = (url: string) => runCommand(['report', url, '--json', '--browser', ensureBrowser('chromium')]);

test('a redirect to a login page gets a hint about --profile', async () => {
  const site = await servePages({
    '/': `<script>location.replace('/users/sign_in')</script>`,
    '/users/sign_in': '<form><input type="email"></form>',
  });
  onTestFinished(site.close);
  const { code, stderr } = await report(site.url);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^There is no Ember app at \S+sign_in .* --profile FOLDER.*\n$/);
});

test('an app that asks for a password is reported, with that hint as a caveat', async () => {
  const app = await serve('3.28');
  const { code, stdout } = await report(app.page('/members', `<body><input type="password">${app.scripts}`));
  expect(code).toBe(0);
  expect((JSON.parse(stdout) as Report).caveats).toEqual([expect.stringContaining('--profile FOLDER')]);
});
