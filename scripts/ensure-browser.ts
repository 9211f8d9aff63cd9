import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { installWithApt } from './apt.ts';
import { findBrowser, findCommand, type BrowserFamily } from '../cli/browsers/find-browser.ts';
import { runStepSync } from './step.js';

const debianPackages = { chromium: 'chromium', firefox: 'firefox-esr' };
const titles = { chromium: 'Chrome, Chromium or Edge', firefox: 'Firefox' };

/** Firefox is never downloaded, because Playwright's is a patched build and we drive the stock one. */
function downloadChromium(): void {
  const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  const args = [join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium'];
  runStepSync("Downloading Chromium into Playwright's cache", process.execPath, args);
}

function installCommand(family: BrowserFamily): string {
  const firefox = family === 'firefox';
  if (process.platform === 'darwin') return `brew install --cask ${firefox ? 'firefox' : 'google-chrome'}`;
  if (process.platform === 'win32') return `winget install ${firefox ? 'Mozilla.Firefox' : 'Google.Chrome'}`;
  if (findCommand('dnf')) return `sudo dnf install ${family}`;
  if (findCommand('pacman')) return `sudo pacman -S ${family}`;
  return `sudo apt-get install ${debianPackages[family]}`;
}

/** Returns the path of a browser of this family. If there is none, it installs one where that needs no password. */
export function ensureBrowser(family: BrowserFamily): string {
  if (!findBrowser(family)) installWithApt(debianPackages[family]);
  if (!findBrowser(family) && family === 'chromium') downloadChromium();
  const path = findBrowser(family);
  if (path) return path;
  throw new Error(
    `No ${titles[family]} found. Install it with "${installCommand(family)}", or set EMBERSCOPE_BROWSER to its path.`,
  );
}
