import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { bundleCommand } from '../../../scripts/package/bundle-command.ts';
import { root, waitTimeoutMs } from '../../support/run-settings.ts';
import { temporaryFolder } from './temporary-folder.ts';

// The tests run the bundle that ships, which starts faster than the source. Each worker builds its own, once.
const bundleFolder = join(root, 'dist', `test-cli-${process.env.VITEST_POOL_ID}`);
await bundleCommand(bundleFolder);
export const commandFile = join(bundleFolder, 'cli.js');

/** The options for polling while a browser starts. */
export const whileStarting = { timeout: 4 * waitTimeoutMs };

/** Finds a browser's processes by the profile on their command line. It finds none outside Linux. */
export function processesUsing(folder: string) {
  if (process.platform !== 'linux') return [];
  return readdirSync('/proc').filter((id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, 'utf8').includes(folder);
    } catch {
      // The entry is not a process, or the process has exited.
      return false;
    }
  });
}

/** Starts the command offline, with no display and with a temporary folder of its own. */
export function startCommand(args: string[], { cwd = temporaryFolder(), env = {} } = {}) {
  const TMPDIR = temporaryFolder();
  const child = spawn(process.execPath, [commandFile, '--offline', ...args], {
    cwd,
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TMPDIR, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code: code as number, ...output }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return {
    child,
    output,
    ended,
    browserProcessIds: () => processesUsing(TMPDIR),
    /** Lists the temporary files and the browser processes that still exist. */
    leftovers: () => [...readdirSync(TMPDIR), ...processesUsing(TMPDIR)],
  };
}

export const runCommand = (...parameters: Parameters<typeof startCommand>) =>
  startCommand(...parameters).ended;
