import { expect, test } from 'vitest';
import type { Report } from '../../../cli/report/format.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve } from '../command/apps.ts';
import { runCommand } from '../command/run.ts';

prepareBeforeAll('3.28');

test('a report lists a stale value', async () => {
  const app = await serve('3.28');
  const boot = `fixture.boot().then(() => (fixture.counter.options.colour = 'blue'))`;
  const url = app.page('/', `<div id="app"></div>${app.scripts}<script>${boot}</script>`);
  const browser = ensureBrowser('chromium');
  const { stdout } = await runCommand(['report', `${url}?boot=manual`, '--json', '--browser', browser]);
  const { problems, checks } = (JSON.parse(stdout) as Report).apps[0];
  expect(problems).toMatchObject([
    { check: 'stale-value', what: '`<XCounter>` shows `"red"`, but `this.options.colour` is `"blue"`' },
  ]);
  expect(checks).toContainEqual(expect.objectContaining({ name: 'missing-path', unavailable: null }));
});
