import { expect, test } from 'vitest';
import { findBrowser } from '../../extension/launcher/find-browser.ts';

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

test('a wrong EMBERSCOPE_BROWSER is named, not passed over', () => {
  const linux = machine('linux', { PATH: '/bin', EMBERSCOPE_BROWSER: '/nowhere/chrome' }, '/bin/chromium');
  expect(() => findBrowser('chromium', linux)).toThrow('"/nowhere/chrome"');
});
