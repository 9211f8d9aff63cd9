import { spawnSync } from 'node:child_process';
import { findCommand } from '../cli/browsers/find-browser.ts';

/** Installs a Debian package. It does nothing where there is no apt-get, or where sudo would ask for a password. */
export function installWithApt(packageName: string): void {
  if (!findCommand('apt-get')) return;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && spawnSync('sudo', ['-n', 'true']).status !== 0) return;
  const aptGet = (...args: string[]): void => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y', ...args];
    if (isRoot) spawnSync('env', command, { stdio: 'inherit' });
    else spawnSync('sudo', ['-n', 'env', ...command], { stdio: 'inherit' });
  };
  console.log(`Installing ${packageName} with apt-get.`);
  aptGet('update');
  // Chromium's sandbox is only a recommended package, and everyone but root needs it.
  const recommends = isRoot ? '--no-install-recommends' : '--install-recommends';
  aptGet('-o', 'DPkg::Lock::Timeout=120', 'install', recommends, packageName);
}
