import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const macExecutable = 'Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing';

const executables = [
  'chrome-linux64/chrome',
  'chrome-linux-arm64/chrome',
  `chrome-mac-x64/${macExecutable}`,
  `chrome-mac-arm64/${macExecutable}`,
  'chrome-win64/chrome.exe',
];

function systemCacheFolder(): string {
  const { platform, env } = process;
  if (platform === 'darwin') return join(homedir(), 'Library', 'Caches');
  if (platform === 'win32') return env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return env.XDG_CACHE_HOME || join(homedir(), '.cache');
}

/** Finds the newest Chromium that Playwright has downloaded, for a checkout of ours or for any other project. */
export function findDownloadedChromium(): string | undefined {
  const cache = process.env.PLAYWRIGHT_BROWSERS_PATH || join(systemCacheFolder(), 'ms-playwright');
  let names: string[];
  try {
    names = readdirSync(cache);
  } catch {
    // Most computers have no such folder.
    return undefined;
  }
  return names
    .filter((name) => /^chromium-\d+$/.test(name))
    .toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap((name) => executables.map((executable) => join(cache, name, executable)))
    .find((path) => existsSync(path));
}
