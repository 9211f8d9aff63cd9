import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';
import { chromium } from 'playwright-core';

export type BrowserFamily = 'chromium' | 'firefox';

/** What a search needs to know about the computer. */
export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
  /** Where Playwright puts the Chromium that it downloads. */
  downloadedChromium: string;
  canRun(path: string): boolean;
}

interface Product {
  family: BrowserFamily;
  commands: string[];
  linux: string;
  mac: string;
  windows: string;
}

const products: Product[] = [
  {
    family: 'chromium',
    commands: ['google-chrome', 'google-chrome-stable', 'chrome'],
    linux: '/opt/google/chrome/chrome',
    mac: 'Google Chrome.app/Contents/MacOS/Google Chrome',
    windows: 'Google/Chrome/Application/chrome.exe',
  },
  {
    family: 'chromium',
    commands: ['chromium', 'chromium-browser'],
    linux: '/usr/lib/chromium/chromium',
    mac: 'Chromium.app/Contents/MacOS/Chromium',
    windows: 'Chromium/Application/chrome.exe',
  },
  {
    family: 'chromium',
    commands: ['microsoft-edge', 'microsoft-edge-stable', 'msedge'],
    linux: '/opt/microsoft/msedge/msedge',
    mac: 'Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    windows: 'Microsoft/Edge/Application/msedge.exe',
  },
  {
    family: 'firefox',
    commands: ['firefox', 'firefox-esr'],
    linux: '/opt/firefox/firefox',
    mac: 'Firefox.app/Contents/MacOS/firefox',
    windows: 'Mozilla Firefox/firefox.exe',
  },
];

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function thisMachine(): Machine {
  const { platform, env } = process;
  return { platform, env, home: homedir(), downloadedChromium: chromium.executablePath(), canRun };
}

export function findCommand(name: string, machine = thisMachine()): string | undefined {
  const windows = machine.platform === 'win32';
  const path = windows ? win32 : posix;
  return (machine.env.PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.join(folder, windows ? `${name}.exe` : name))
    .find(machine.canRun);
}

function usualPlaces(product: Product, { platform, env, home }: Machine): string[] {
  if (platform === 'darwin') return ['/', home].map((root) => posix.join(root, 'Applications', product.mac));
  if (platform !== 'win32') return [product.linux];
  const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
  return roots.flatMap((root) => (root ? [win32.join(root, product.windows)] : []));
}

/** `EMBERSCOPE_BROWSER` names one browser, so a search for the other family passes over it. */
function chosenBrowser(family: BrowserFamily, machine: Machine): string | undefined {
  const choice = machine.env.EMBERSCOPE_BROWSER?.trim();
  if (!choice || /firefox[^/\\]*$/i.test(choice) !== (family === 'firefox')) return undefined;
  const path = /[/\\]/.test(choice) ? choice : findCommand(choice, machine);
  if (path && machine.canRun(path)) return path;
  throw new Error(`EMBERSCOPE_BROWSER is "${choice}", but there is no such program.`);
}

export function findBrowser(family: BrowserFamily, machine = thisMachine()): string | undefined {
  const candidates = products
    .filter((product) => product.family === family)
    .flatMap((product) => [
      ...product.commands.flatMap((command) => findCommand(command, machine) ?? []),
      ...usualPlaces(product, machine),
    ]);
  if (family === 'chromium') candidates.push(machine.downloadedChromium);
  return chosenBrowser(family, machine) ?? candidates.find(machine.canRun);
}
