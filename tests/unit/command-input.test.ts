import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parseArguments } from '../../cli/arguments.ts';
import { explainNavigationError } from '../../cli/navigation-errors.ts';
import type { Report } from '../../cli/report/format.ts';
import { reportText } from '../../cli/report/text.ts';
import { parseTabName } from '../../cli/tab-names.ts';
import { parseTarget } from '../../cli/target.ts';
import { printableJson, printableUrl } from '../../cli/terminal.ts';

test.for([
  ['4200', 'http://localhost:4200/'],
  [':4200', 'http://localhost:4200/'],
  ['4200/posts?sort=title', 'http://localhost:4200/posts?sort=title'],
  ['localhost', 'http://localhost/'],
  ['localhost:4200/posts/1', 'http://localhost:4200/posts/1'],
  ['  LOCALHOST:4200/Posts ', 'http://localhost:4200/Posts'],
  ['HTTP://localhost:4200/#/about', 'http://localhost:4200/#/about'],
  ['https://localhost:4200', 'https://localhost:4200/'],
  ['[::1]:4200', 'http://[::1]:4200/'],
  ['127.0.0.1:4200', 'http://127.0.0.1:4200/'],
  ['0.0.0.0:4200', 'http://localhost:4200/'],
  ['192.168.1.20', 'http://192.168.1.20/'],
  ['web:4200', 'http://web:4200/'],
  ['shop.test/index.html', 'http://shop.test/index.html'],
  ['example.com/posts', 'https://example.com/posts'],
  ['example.com:8080', 'http://example.com:8080/'],
  ['example.com:443', 'https://example.com/'],
  ['"localhost:4200"', 'http://localhost:4200/'],
  ["'http://localhost:4200/posts'", 'http://localhost:4200/posts'],
  ['“4200”', 'http://localhost:4200/'],
  [`'" 4200 "'`, 'http://localhost:4200/'],
  ['\\"localhost:4200\\"', 'http://localhost:4200/'],
  ['4200/?q="a"', 'http://localhost:4200/?q=%22a%22'],
] as const)('"%s" is %s', ([input, href]) => {
  expect(parseTarget(input, () => false)).toEqual({ url: new URL(href) });
});

test.for(['./dist', 'dist/', ' dist ', 'dist/index.html', 'my app', 'example.com', '.', './4200'])(
  '"%s" is a path when it exists',
  (input) => {
    const path = resolve(input.trim());
    expect(parseTarget(input, (each) => each === path)).toEqual({ path });
  },
);

test('a number is a port even beside a folder of that name, and ~ is the home folder', () => {
  expect(parseTarget('4200', () => true)).toEqual({ url: new URL('http://localhost:4200') });
  expect(parseTarget('~/app', () => true)).toEqual({ path: join(homedir(), 'app') });
});

test.for([
  ['', 'is empty'],
  ['""', 'is empty'],
  ['70000', '70000 is not a port'],
  ['localhost:0', '0 is not a port'],
  ['localhost:42oo', 'neither a URL'],
  ['http://', 'neither a URL'],
  ['javascript:alert(1)', 'neither a URL'],
  ['ftp://example.com', 'Only http and https'],
  ['./dist', 'There is no folder'],
  ['dist/index.html', 'There is no folder'],
  ['index.html', 'There is no folder'],
  ['dist', 'write http://dist'],
] as const)('"%s" is refused: %s', ([input, message]) => {
  expect(() => parseTarget(input, () => false)).toThrow(message);
});

test.for([
  ['view tree', 'View Tree'],
  ['view-tree', 'View Tree'],
  [' DATA ', 'Data'],
  ['perf', 'Performance'],
] as const)('--tab "%s" is %s', ([input, name]) => {
  expect(parseTabName(input)).toBe(name);
});

test('quotes around a folder or an option are dropped, unless they are in the name of the folder', () => {
  expect(parseTarget('"my app"', (path) => path === resolve('my app'))).toEqual({ path: resolve('my app') });
  expect(parseTarget("'app'", () => true)).toEqual({ path: resolve("'app'") });
  expect(parseArguments(["--profile='my logins'", '--tab="data"', '--timeout="5"'])).toMatchObject({
    profile: 'my logins',
    tab: 'Data',
    timeout: 5,
  });
});

test('the options of a report may come before or after its name', () => {
  expect(parseArguments(['--timeout', '5', '--browser=edge', 'report', '4200', '--json'])).toEqual({
    command: 'report',
    app: '4200',
    browser: 'edge',
    timeout: 5,
    json: true,
  });
  expect(parseArguments(['report', '--timeout=9s', '4200'])?.timeout).toBe(9);
  expect(parseArguments([])).toEqual({ command: 'inspect', timeout: 30 });
});

test.for([
  ['--tab pro', 'There is no tab "pro": choose View Tree, Routes'],
  ['--screenshot', 'argument missing'],
  ['--screenshot --tab data', '--screenshot needs a value.'],
  ['--screnshot a.png', "Unknown option '--screnshot' (did you mean --screenshot?)"],
  ['--timeout soon', 'a number of seconds'],
  ['my app', 'one app at a time'],
  ['4200 --json', 'follow the word "report"'],
  ['report', "Missing required argument 'app'"],
  ['report 4200 --skip admin', '--skip applies only to a crawl: add --crawl.'],
  ['report 4200 --crawl --max-pages 0', 'a whole number from 1'],
  ['report 4200 --ignore --json', '--ignore needs a value.'],
  ['mcp 4200 --crawl', 'follow the word "report"'],
  ['4200 --window', 'follows the word "mcp"'],
  ['--tab data report 4200', 'neither --screenshot nor --tab'],
] as const)('emberscope %s is refused: %s', ([line, message]) => {
  expect(() => parseArguments(line.split(' '))).toThrow(message);
});

test.for([
  ['net::ERR_CONNECTION_REFUSED', 'Nothing is listening at shop.test'],
  ['Protocol error: NS_ERROR_UNKNOWN_HOST', 'The host shop.test was not found.'],
  ['net::ERR_SSL_PROTOCOL_ERROR', 'try http://shop.test'],
  ['net::ERR_CERT_AUTHORITY_INVALID', 'does not trust the certificate'],
  ['NS_ERROR_GENERATE_FAILURE(NS_ERROR_MODULE_SECURITY)', 'does not trust the certificate'],
  ['net::ERR_TOO_MANY_REDIRECTS', 'https://shop.test/ could not be opened (ERR_TOO_MANY_REDIRECTS).'],
] as const)('"%s" is explained', ([log, message]) => {
  expect(explainNavigationError(new URL('https://ada:secret@shop.test'), log)).toContain(message);
});

test('a password in a URL is not printed', () => {
  expect(printableUrl(new URL('https://ada:secret@shop.test/a?b#c'))).toBe('https://shop.test/a?b#c');
});

test("the page's text cannot send commands to the terminal, in text or in JSON", () => {
  const text = 'a\u001b[2J\u009b\r\n\u202eb';
  const part = { name: text, state: 'defined' } as const;
  const app = {
    name: text,
    root: text,
    frame: text,
    ember: text,
    build: null,
    url: text,
    routes: [
      {
        name: text,
        url: text,
        depth: 0,
        active: true,
        engine: null,
        route: part,
        controller: part,
        template: part,
      },
    ],
    models: [{ name: text, count: 1, store: text }],
    problems: [{ check: text, key: text, severity: 'error' as const, what: text, why: text, change: text }],
    checks: [{ name: text, title: text, unavailable: text }],
    caveats: [text],
    waiting: {
      settled: false,
      summary: text,
      total: 1,
      rows: [{ kind: 'timer', name: text, detail: text, holdsSettled: true, ageMs: 0, leftMs: 1 }],
      limitations: [],
    },
    failures: [text],
  };
  const report: Report = {
    version: 1,
    emberscope: '1.0.0',
    url: 'http://localhost/',
    caveats: [],
    apps: [app],
  };
  for (const printed of [reportText(report), printableJson(report)]) {
    expect(printed).not.toMatch(/[^\P{Cc}\n]|^\u202e?b|\u202e/mu);
  }
  expect(reportText(report)).toContain('App a\\u001b[2J\\u009b\\u000d\\u000a\\u202eb');
  expect(JSON.parse(printableJson(report))).toEqual(report);
});
