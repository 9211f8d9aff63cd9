import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listen } from '../../cli/server/server.ts';
import { version } from '../../package.json';
import { runCommand } from '../e2e/command/run.ts';
import { temporaryFolder } from '../e2e/command/temporary-folder.ts';
import { launchChromium } from '../../cli/browsers/chromium.ts';

test('--version prints the version of the package', async () => {
  expect(await runCommand(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test('a closed port gets one sentence and exit code 1', async () => {
  const server = await listen(async () => {});
  await server.close();
  const { host } = new URL(server.origin);
  // Any program will do for the browser, which is never started.
  expect(await runCommand(['report', host, '--json', '--browser', process.execPath])).toEqual({
    code: 1,
    stdout: '',
    stderr: `Nothing is listening at ${host}: start the app's server first.\n`,
  });
});

if (process.platform !== 'win32') {
  test.for([
    ['No usable sandbox!', 'cannot start its sandbox here'],
    ['Missing X server or $DISPLAY', 'cannot open the display'],
    ['Opening in existing browser session.', 'The profile is in use'],
    ['libnss3.so: cannot open shared object file', 'did not start as a browser: libnss3.so: cannot open'],
    ['', 'did not start as a browser.'],
  ])('a Chromium that prints "%s" and exits is explained: %s', async ([log, message]) => {
    const profile = temporaryFolder();
    const executable = join(profile, 'chromium');
    writeFileSync(executable, `#!/bin/sh\necho '${log}' >&2\nexit 1\n`, { mode: 0o755 });
    await expect(launchChromium({ executable, profile, visible: false, offline: true })).rejects.toThrow(
      message,
    );
  });
}
