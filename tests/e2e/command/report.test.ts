import { expect, test } from 'vitest';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import type { Report } from '../../../cli/report/format.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve } from './apps.ts';
import { startCommand } from './run.ts';

prepareBeforeAll('vite-7.4-prod');

test('a report has the version, routes and models of an app in a cross-site iframe', async () => {
  const app = await serve('vite-7.4-prod');
  const frame = app.url.replace('127.0.0.1', 'localhost');
  const url = app.page('/outer', `<iframe src="${frame}"></iframe>`);
  const browser = ensureBrowser('chromium');
  const run = startCommand(['report', url, '--json', '--fail-on-problems', '--browser', browser]);
  const { code, stdout, stderr } = await run.ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const { apps, caveats } = JSON.parse(stdout) as Report;
  expect(caveats).toEqual([]);
  // A Vite build has its version only in its scripts' text. A boot that was not recorded would add a caveat.
  expect(apps).toMatchObject([
    { frame, ember: expect.stringMatching(/^7\.4\./), build: 'production', caveats: [], failures: [] },
  ]);
  expect(apps[0].waiting).toMatchObject({ settled: true, total: 0, rows: [] });
  expect(apps[0].routes).toContainEqual(expect.objectContaining({ url: '/posts/:post_id' }));
  expect(apps[0].models).toContainEqual(expect.objectContaining({ name: 'post', count: 3 }));
  expect(apps[0].checks).toContainEqual({
    name: 'failed-hook',
    title: 'Route hooks that fail',
    unavailable: null,
  });
  expect(apps[0].checks.find(({ name }) => name === 'mismatched-versions')?.unavailable).toContain(
    'versions',
  );
  await expect.poll(run.leftovers).toEqual([]);
});
