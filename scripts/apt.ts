import { spawnSync } from 'node:child_process';
import { findCommand } from '../cli/browsers/find-browser.ts';
import { runStepSync } from './step.js';

/** Installs a Debian package. It does nothing where there is no apt-get, or where sudo would ask for a password. */
export function installWithApt(packageName: string): void {
  if (!findCommand('apt-get')) return;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && spawnSync('sudo', ['-n', 'true']).status !== 0) return;
  // Chromium's sandbox is only a recommended package, and everyone but root needs it.
  const recommends = isRoot ? '--no-install-recommends' : '--install-recommends';
  const aptGet = (title: string, ...args: string[]): boolean => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y', ...args];
    return isRoot
      ? runStepSync(title, 'env', command)
      : runStepSync(title, 'sudo', ['-n', 'env', ...command]);
  };
  aptGet("Updating apt-get's package lists", 'update');
  aptGet(
    `Installing ${packageName} with apt-get`,
    '-o',
    'DPkg::Lock::Timeout=120',
    'install',
    recommends,
    packageName,
  );
}
