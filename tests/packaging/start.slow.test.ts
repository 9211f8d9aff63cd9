import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { prepareBeforeAll } from '../support/apps.ts';
import { root } from '../support/run-settings.ts';

async function start(env: NodeJS.ProcessEnv) {
  const TMPDIR = await mkdtemp(join(tmpdir(), 'emberscope-start-'));
  onTestFinished(() => rm(TMPDIR, { recursive: true }));
  const options = { cwd: root, env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TMPDIR, ...env } };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import=tsx', 'scripts/start.ts'],
    options,
  );
  return { stdout, leftovers: (await readdir(TMPDIR)).filter((name) => !name.startsWith('tsx-')) };
}

describe('npm start', () => {
  prepareBeforeAll('demo');

  // Only Linux can be without a display.
  if (process.platform === 'linux') {
    test('with no display it prints what the panel shows, saves a screenshot and cleans up', async () => {
      const screenshot = join(root, 'screenshots', 'panel.png');
      await rm(screenshot, { force: true });
      const { stdout, leftovers } = await start({});
      expect(stdout).toMatch(/Ember \d[\d.]+ · development · \//);
      expect(stdout).toMatch(/^\* +index +\/$/m);
      expect(stdout).toMatch(/^ +album +\/albums\/:album_id$/m);
      expect(stdout).toMatch(/^ +activity 300$/m);
      expect((await readFile(screenshot)).toString('latin1', 1, 4)).toBe('PNG');
      expect(leftovers).toEqual([]);
    });
  }

  test('a browser that does not exist gets one sentence', async () => {
    await expect(start({ EMBERSCOPE_BROWSER: '/nowhere/chrome' })).rejects.toMatchObject({
      code: 1,
      stderr: 'EMBERSCOPE_BROWSER is "/nowhere/chrome", but there is no such program.\n',
    });
  });
});
