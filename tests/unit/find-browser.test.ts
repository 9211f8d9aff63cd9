import { expect, test } from 'vitest';
import { chooseBrowser, findBrowser } from '../../cli/browsers/find-browser.ts';

const machine = (platform: NodeJS.Platform, env: NodeJS.ProcessEnv, ...programs: string[]) => ({
  platform,
  env,
  home: '/Users/me',
  downloadedChromium: '/cache/chrome',
  canRun: (path: string) => programs.includes(path),
});

test.for([
  ['chromium', 'linux', { PATH: '/bin:/usr/bin' }, '/usr/bin/chromium'],
  ['firefox', 'linux', { PATH: '/usr/bin' }, '/usr/bin/firefox-esr'],
  ['chromium', 'linux', {}, '/cache/chrome'],
  ['chromium', 'darwin', {}, '/Users/me/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  [
    'chromium',
    'win32',
    { 'PROGRAMFILES(X86)': 'C:\\Apps' },
    'C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe',
  ],
] as const)('finds %s on %s with %j', ([family, platform, env, path]) => {
  expect(findBrowser(family, machine(platform, env, path))).toBe(path);
});

test('EMBERSCOPE_BROWSER wins, for its own family only', () => {
  const env = { PATH: '/bin', EMBERSCOPE_BROWSER: 'brave' };
  const linux = machine('linux', env, '/bin/chromium', '/bin/brave', '/bin/firefox');
  expect(findBrowser('chromium', linux)).toBe('/bin/brave');
  expect(findBrowser('firefox', linux)).toBe('/bin/firefox');
});

test('a wrong EMBERSCOPE_BROWSER is an error, and is not ignored', () => {
  const linux = machine('linux', { PATH: '/bin', EMBERSCOPE_BROWSER: '/nowhere/chrome' }, '/bin/chromium');
  expect(() => findBrowser('chromium', linux)).toThrow('"/nowhere/chrome"');
});

const edgeOnWindows = 'C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe';
const macFirefox = '/Applications/Firefox.app/Contents/MacOS/firefox';

test.for([
  ['Firefox', 'linux', '/bin/firefox-esr', 'firefox'],
  ['CHROME', 'linux', '/bin/google-chrome-stable', 'chromium'],
  ['Google Chrome', 'darwin', '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome', 'chromium'],
  ['edge', 'win32', edgeOnWindows, 'chromium'],
  ['msedge', 'win32', edgeOnWindows, 'chromium'],
  ['C:\\Fox\\firefox.exe', 'win32', 'C:\\Fox\\firefox.exe', 'firefox'],
  ['/Applications/Firefox.app/', 'darwin', macFirefox, 'firefox'],
  ['~/firefox/chrome', 'linux', '/Users/me/firefox/chrome', 'chromium'],
  [undefined, 'darwin', macFirefox, 'firefox'],
] as const)('--browser %s on %s is %s', ([option, platform, executable, family]) => {
  const computer = machine(platform, { PATH: '/bin', PROGRAMFILES: 'C:\\Apps' }, executable);
  expect(chooseBrowser(option, computer)).toEqual({ family, executable });
});

test.for([
  ['edge', ['/bin/chromium'], 'Edge was not found: choose chromium, or give its path to --browser.'],
  ['safari', [], 'it takes chrome, chromium, edge, firefox or a path'],
  ['/nowhere/chrome', [], 'there is no such program'],
  [undefined, [], 'No browser was found'],
] as const)('--browser %s among %j is refused', ([option, programs, message]) => {
  expect(() => chooseBrowser(option, machine('linux', { PATH: '/bin' }, ...programs))).toThrow(message);
});
