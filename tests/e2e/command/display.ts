import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { findCommand } from '../../../cli/browsers/find-browser.ts';

/** Starts a virtual display, and resolves to the environment that selects it. */
export async function startDisplay() {
  if (!findCommand('Xvfb'))
    throw new Error('This test needs Xvfb. Install it, or run "npx tsx scripts/install-browsers.ts".');
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1700x1000x24']);
  onTestFinished(() => void server.kill());
  return { DISPLAY: `:${String(await once(server.stdout, 'data')).trim()}` };
}
