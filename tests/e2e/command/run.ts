import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { root } from '../../support/run-settings.ts';

const tsx = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'command-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Linux only. A browser names its profile on its command line. */
function processesUsing(folder: string) {
  if (process.platform !== 'linux') return [];
  return readdirSync('/proc').filter((id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, 'utf8').includes(folder);
    } catch {
      return false;
    }
  });
}

/** Starts the command from its source, with no display, no outside names, and a temporary folder of its own. */
export function startCommand(words: string[], { cwd = temporaryFolder(), env = {} } = {}) {
  const TMPDIR = temporaryFolder();
  const entry = join(root, 'cli/cli.ts');
  const child = spawn(process.execPath, [`--import=${tsx}`, entry, '--offline', ...words], {
    cwd,
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TMPDIR, TSX_DISABLE_CACHE: '1', ...env },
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
    browsers: () => processesUsing(TMPDIR),
    leftBehind: () => [...readdirSync(TMPDIR), ...processesUsing(TMPDIR)],
  };
}

export const runCommand = (...given: Parameters<typeof startCommand>) => startCommand(...given).ended;
