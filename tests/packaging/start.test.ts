import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { prepareApp } from '../apps/index.ts';
import { browserName, root, runsSuite } from '../support/run-settings.ts';

async function start(env: NodeJS.ProcessEnv) {
  const TMPDIR = await mkdtemp(join(tmpdir(), 'emberscope-start-'));
  onTestFinished(() => rm(TMPDIR, { recursive: true }));
  const options = { cwd: root, env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TMPDIR, ...env } };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import=tsx', 'scripts/start.ts'],
    options,
  );
  return { stdout, leftBehind: (await readdir(TMPDIR)).filter((name) => !name.startsWith('tsx-')) };
}

// Only Linux can be without a display.
describe.runIf(process.platform === 'linux' && browserName === 'chromium' && runsSuite())('npm start', () => {
  beforeAll(() => prepareApp('demo'), 20 * 60_000);

  test('with no display it prints what the panel shows, saves a picture and cleans up', async () => {
    const picture = join(root, 'screenshots', 'panel.png');
    await rm(picture, { force: true });
    const { stdout, leftBehind } = await start({});
    expect(stdout).toMatch(/Ember.* · development · \//);
    expect(stdout).toMatch(/^\* +index +\/$/m);
    expect(stdout).toMatch(/^ +album +\/albums\/:album_id$/m);
    expect(stdout).toMatch(/^ +activity 300$/m);
    expect((await readFile(picture)).toString('latin1', 1, 4)).toBe('PNG');
    expect(leftBehind).toEqual([]);
  });

  test('a browser that does not exist gets one sentence', async () => {
    await expect(start({ EMBERSCOPE_BROWSER: '/nowhere/chrome' })).rejects.toMatchObject({
      code: 1,
      stderr: 'EMBERSCOPE_BROWSER is "/nowhere/chrome", but there is no such program.\n',
    });
  });
});
