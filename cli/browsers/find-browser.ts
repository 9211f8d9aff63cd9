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

export interface Browser {
  family: BrowserFamily;
  executable: string;
}

interface Product {
  title: string;
  family: BrowserFamily;
  commands: string[];
  linux: string;
  mac: string;
  windows: string;
}

const products: Product[] = [
  {
    title: 'Chrome',
    family: 'chromium',
    commands: ['google-chrome', 'google-chrome-stable', 'chrome'],
    linux: '/opt/google/chrome/chrome',
    mac: 'Google Chrome.app/Contents/MacOS/Google Chrome',
    windows: 'Google/Chrome/Application/chrome.exe',
  },
  {
    title: 'Chromium',
    family: 'chromium',
    commands: ['chromium', 'chromium-browser'],
    linux: '/usr/lib/chromium/chromium',
    mac: 'Chromium.app/Contents/MacOS/Chromium',
    windows: 'Chromium/Application/chrome.exe',
  },
  {
    title: 'Edge',
    family: 'chromium',
    commands: ['microsoft-edge', 'microsoft-edge-stable', 'msedge'],
    linux: '/opt/microsoft/msedge/msedge',
    mac: 'Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    windows: 'Microsoft/Edge/Application/msedge.exe',
  },
  {
    title: 'Firefox',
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
    .map((folder) => path.join(folder, windows ? name.replace(/(\.exe)?$/i, '.exe') : name))
    .find(machine.canRun);
}

function usualPlaces(product: Product, { platform, env, home }: Machine): string[] {
  if (platform === 'darwin') return ['/', home].map((root) => posix.join(root, 'Applications', product.mac));
  if (platform !== 'win32') return [product.linux];
  const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
  return roots.flatMap((root) => (root ? [win32.join(root, product.windows)] : []));
}

function installed(product: Product, machine: Machine): string | undefined {
  const commands = product.commands.flatMap((command) => findCommand(command, machine) ?? []);
  return [...commands, ...usualPlaces(product, machine)].find(machine.canRun);
}

function downloaded(machine: Machine): string | undefined {
  return [machine.downloadedChromium].find(machine.canRun);
}

function familyOf(choice: string): BrowserFamily {
  return /(firefox|librewolf|waterfox)[^/\\]*[/\\]?$/i.test(choice) ? 'firefox' : 'chromium';
}

/** On macOS people name the bundle, and the program is inside it. */
function programAt(path: string, machine: Machine): string | undefined {
  const whole = path.replace(/^~(?=[/\\])/, () => machine.home);
  const bundle = /([^/]+)\.app\/?$/.exec(whole)?.[1];
  const inside = bundle ? [bundle, 'firefox'].map((name) => posix.join(whole, 'Contents/MacOS', name)) : [];
  return [whole, ...inside].find(machine.canRun);
}

/** Takes a product's name in any case, a command, or a path. `source` is where the user wrote it. */
function namedBrowser(choice: string, source: string, machine: Machine): Browser {
  const name = choice.toLowerCase().replace(/^(google|microsoft|mozilla|ms)[ -]?/, '');
  const product = products.find(({ title }) => title.toLowerCase() === name);
  const isPath = /[/\\]/.test(choice);
  const executable = isPath
    ? programAt(choice, machine)
    : (findCommand(choice, machine) ??
      (product && installed(product, machine)) ??
      (name === 'chromium' ? downloaded(machine) : undefined));
  if (executable) return { family: familyOf(choice), executable };
  if (isPath) throw new Error(`${source} is "${choice}", but there is no such program.`);
  if (!product)
    throw new Error(`${source} is "${choice}", but it takes chrome, chromium, edge, firefox or a path.`);
  const others = products.filter((each) => installed(each, machine)).map(({ title }) => title.toLowerCase());
  const advice = others.length > 0 ? `choose ${others.join(' or ')}` : 'install it';
  throw new Error(`${product.title} was not found: ${advice}, or give its path to ${source}.`);
}

function firstInstalled(family: BrowserFamily, machine: Machine): string | undefined {
  const paths = products.filter((each) => each.family === family).map((each) => installed(each, machine));
  return paths.find(Boolean) ?? (family === 'chromium' ? downloaded(machine) : undefined);
}

/** `EMBERSCOPE_BROWSER` names one browser, so a search for the other family passes over it. */
export function findBrowser(family: BrowserFamily, machine = thisMachine()): string | undefined {
  const choice = machine.env.EMBERSCOPE_BROWSER?.trim();
  if (!choice || familyOf(choice) !== family) return firstInstalled(family, machine);
  return namedBrowser(choice, 'EMBERSCOPE_BROWSER', machine).executable;
}

/** The browser that the user named, or else the first that is installed. */
export function chooseBrowser(typed: string | undefined, machine = thisMachine()): Browser {
  if (typed) return namedBrowser(typed, '--browser', machine);
  const preset = machine.env.EMBERSCOPE_BROWSER?.trim();
  if (preset) return namedBrowser(preset, 'EMBERSCOPE_BROWSER', machine);
  for (const family of ['chromium', 'firefox'] as const) {
    const executable = firstInstalled(family, machine);
    if (executable) return { family, executable };
  }
  throw new Error(
    'No browser was found: install Chrome, Chromium, Edge or Firefox, or give its path to --browser.',
  );
}
