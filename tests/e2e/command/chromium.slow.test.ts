import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve } from './apps.ts';
import { startDisplay } from './display.ts';
import { runCommand, startCommand, whileStarting } from './run.ts';
import { temporaryFolder } from './temporary-folder.ts';

const browser = ['--browser', ensureBrowser('chromium')];

['1.13', '3.28'].forEach(prepareBeforeAll);

test('a report lists each app of a page, and apps without problems pass the check', async () => {
  const app = await serve('3.28');
  const framed = await serve('1.13');
  const boot = `fixture.boot().then(() => fixture.boot({ rootElement: '#second' }))`;
  const url = app.page(
    '/',
    `<div id="app"></div><div id="second"></div><iframe src="${framed.url}"></iframe>${app.scripts}<script>alert(); ${boot}</script>`,
  );
  const { code, stdout } = await runCommand([
    'report',
    `${url}?boot=manual`,
    '--fail-on-problems',
    ...browser,
  ]);
  expect(stdout.match(/^App .*/gm)).toEqual([
    'App shelf in #app',
    'App shelf in #second',
    `App App in #app (iframe ${framed.url})`,
  ]);
  expect(stdout).toMatch(/^ +posts\.post +\/posts\/:post_id +app\/routes\/posts\/post +\S+ \(generated\)/m);
  expect(stdout).toMatch(/^ +post +3$/m);
  expect(stdout).toMatch(/^Problems\n {2}none$/m);
  expect(code).toBe(0);
});

test('a URL that is a download gets one sentence, and nothing is saved', async () => {
  const url = (await serve('1.13')).page('/file', 'text', { 'content-disposition': 'attachment' });
  const HOME = temporaryFolder();
  expect(await runCommand(['report', url, ...browser], { env: { HOME } })).toEqual({
    code: 1,
    stdout: '',
    stderr: `${url} is a download, not a page.\n`,
  });
  const saved = readdirSync(HOME, { recursive: true, encoding: 'utf8' });
  expect(saved.filter((path) => /^Downloads./.test(path))).toEqual([]);
});

if (process.platform === 'linux') {
  test('a window stays until the user quits the browser, and leaves no process or file behind', async () => {
    const app = await serve('1.13');
    const run = startCommand([new URL(app.url).port, '--tab', 'routes', ...browser], {
      env: await startDisplay(),
    });
    await expect.poll(() => run.output.stdout + run.output.stderr, whileStarting).toMatch(/^Inspecting http/);
    const children = readFileSync(`/proc/${run.child.pid}/task/${run.child.pid}/children`, 'utf8').split(' ');
    process.kill(Number(children.find((id) => run.browserProcessIds().includes(id))));
    expect(await run.ended).toMatchObject({ code: 0, stderr: '' });
    await expect.poll(run.leftovers).toEqual([]);
  });
}
