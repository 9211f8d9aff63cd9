import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';
import { findDownloadedChromium } from './playwright-cache.ts';

export type BrowserFamily = 'chromium' | 'firefox';

/** The facts about the computer that a search depends on. Tests give their own. */
export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
  /** The path of a Chromium in Playwright's cache, which is used when none is installed. */
  downloadedChromium: string | undefined;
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

function currentMachine(): Machine {
  const { platform, env } = process;
  return { platform, env, home: homedir(), downloadedChromium: findDownloadedChromium(), canRun };
}

export function findCommand(name: string, machine = currentMachine()): string | undefined {
  const windows = machine.platform === 'win32';
  const path = windows ? win32 : posix;
  return (machine.env.PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.join(folder, windows ? name.replace(/(\.exe)?$/i, '.exe') : name))
    .find(machine.canRun);
}

function defaultInstallPaths(product: Product, { platform, env, home }: Machine): string[] {
  if (platform === 'darwin') return ['/', home].map((root) => posix.join(root, 'Applications', product.mac));
  if (platform !== 'win32') return [product.linux];
  const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
  return roots.flatMap((root) => (root ? [win32.join(root, product.windows)] : []));
}

function findInstalled(product: Product, machine: Machine): string | undefined {
  const commands = product.commands.flatMap((command) => findCommand(command, machine) ?? []);
  return [...commands, ...defaultInstallPaths(product, machine)].find(machine.canRun);
}

function findDownloaded(machine: Machine): string | undefined {
  const path = machine.downloadedChromium;
  return path && machine.canRun(path) ? path : undefined;
}

function familyOf(choice: string): BrowserFamily {
  return /(firefox|librewolf|waterfox)[^/\\]*[/\\]?$/i.test(choice) ? 'firefox' : 'chromium';
}

/** On macOS people give the path of the .app bundle, and the executable is inside it. */
function findExecutable(path: string, machine: Machine): string | undefined {
  const expanded = path.replace(/^~(?=[/\\])/, () => machine.home);
  const bundle = /([^/]+)\.app\/?$/.exec(expanded)?.[1];
  const bundled = bundle
    ? [bundle, 'firefox'].map((name) => posix.join(expanded, 'Contents/MacOS', name))
    : [];
  return [expanded, ...bundled].find(machine.canRun);
}

/** `choice` is a product's name in any case, a command, or a path. `source` is the option or variable that gave it. */
function findNamedBrowser(choice: string, source: string, machine: Machine): Browser {
  const name = choice.toLowerCase().replace(/^(google|microsoft|mozilla|ms)[ -]?/, '');
  const product = products.find(({ title }) => title.toLowerCase() === name);
  const isPath = /[/\\]/.test(choice);
  const executable = isPath
    ? findExecutable(choice, machine)
    : (findCommand(choice, machine) ??
      (product && findInstalled(product, machine)) ??
      (name === 'chromium' ? findDownloaded(machine) : undefined));
  if (executable) return { family: familyOf(choice), executable };
  if (isPath) throw new Error(`${source} is "${choice}", but there is no such program.`);
  if (!product)
    throw new Error(`${source} is "${choice}", but it takes chrome, chromium, edge, firefox or a path.`);
  const others = products
    .filter((each) => findInstalled(each, machine))
    .map(({ title }) => title.toLowerCase());
  const advice = others.length > 0 ? `choose ${others.join(' or ')}` : 'install it';
  throw new Error(`${product.title} was not found: ${advice}, or give its path to ${source}.`);
}

function findFirstInstalled(family: BrowserFamily, machine: Machine): string | undefined {
  const paths = products.filter((each) => each.family === family).map((each) => findInstalled(each, machine));
  return paths.find(Boolean) ?? (family === 'chromium' ? findDownloaded(machine) : undefined);
}

/** `EMBERSCOPE_BROWSER` names one browser, so a search for the other family ignores it. */
export function findBrowser(family: BrowserFamily, machine = currentMachine()): string | undefined {
  const choice = machine.env.EMBERSCOPE_BROWSER?.trim();
  if (!choice || familyOf(choice) !== family) return findFirstInstalled(family, machine);
  return findNamedBrowser(choice, 'EMBERSCOPE_BROWSER', machine).executable;
}

/** Returns the browser that the user named, or else the first one that is installed. */
export function chooseBrowser(option: string | undefined, machine = currentMachine()): Browser {
  if (option) return findNamedBrowser(option, '--browser', machine);
  const variable = machine.env.EMBERSCOPE_BROWSER?.trim();
  if (variable) return findNamedBrowser(variable, 'EMBERSCOPE_BROWSER', machine);
  for (const family of ['chromium', 'firefox'] as const) {
    const executable = findFirstInstalled(family, machine);
    if (executable) return { family, executable };
  }
  throw new Error(
    'No browser was found: install Chrome, Chromium, Edge or Firefox, or give its path to --browser.',
  );
}
