import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { findBrowser, findCommand, type BrowserFamily } from './find-browser.ts';

const debianPackages = { chromium: 'chromium', firefox: 'firefox-esr' };
const titles = { chromium: 'Chrome, Chromium or Edge', firefox: 'Firefox' };

function succeeds([command, ...args]: [string, ...string[]], stdio: 'inherit' | 'ignore'): boolean {
  return spawnSync(command, args, { stdio }).status === 0;
}

function installWithApt(family: BrowserFamily): void {
  if (!findCommand('apt-get')) return;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !succeeds(['sudo', '-n', 'true'], 'ignore')) return;
  const aptGet = (...args: string[]): boolean => {
    const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y', ...args] as const;
    return succeeds(isRoot ? [...command] : ['sudo', '-n', ...command], 'inherit');
  };
  console.log(`No ${titles[family]} found: installing ${debianPackages[family]} with apt-get.`);
  aptGet('update');
  // Chromium's sandbox is only a recommended package, and only root goes without it.
  const extras = isRoot ? '--no-install-recommends' : '--install-recommends';
  aptGet('-o', 'DPkg::Lock::Timeout=120', 'install', extras, debianPackages[family]);
}

/** Only for Chromium: Playwright's Firefox is a patched build, and we drive the stock one. */
function downloadChromium(): void {
  const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  console.log("Downloading Chromium into Playwright's cache.");
  succeeds([process.execPath, join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium'], 'inherit');
}

function installCommand(family: BrowserFamily): string {
  const firefox = family === 'firefox';
  if (process.platform === 'darwin') return `brew install --cask ${firefox ? 'firefox' : 'google-chrome'}`;
  if (process.platform === 'win32') return `winget install ${firefox ? 'Mozilla.Firefox' : 'Google.Chrome'}`;
  if (findCommand('dnf')) return `sudo dnf install ${family}`;
  if (findCommand('pacman')) return `sudo pacman -S ${family}`;
  return `sudo apt-get install ${debianPackages[family]}`;
}

/** The path of a browser of this family, installed first if there is none and no password is needed. */
export function ensureBrowser(family: BrowserFamily): string {
  if (!findBrowser(family)) installWithApt(family);
  if (!findBrowser(family) && family === 'chromium') downloadChromium();
  const path = findBrowser(family);
  if (path) return path;
  throw new Error(
    `No ${titles[family]} found. Install it with "${installCommand(family)}", or set EMBERSCOPE_BROWSER to its path.`,
  );
}
