import { Command, CommanderError } from 'commander';
import { packageVersion } from './bundled.ts';
import { tabNames } from '../extension/protocol/tabs.ts';
import { parseTabName } from './tab-names.ts';
import { unquote } from './unquote.ts';

export interface Arguments {
  command: 'inspect' | 'report' | 'mcp';
  /** The app as the user typed it. Without one, the demo is opened. */
  app?: string;
  browser?: string;
  profile?: string;
  offline?: boolean;
  /** How many seconds the app may take to load and boot. */
  timeout: number;
  screenshot?: string;
  tab?: string;
  json?: boolean;
  failOnProblems?: boolean;
  /** The names of checks and the keys of findings to leave out. */
  ignore?: string[];
  crawl?: boolean;
  /** The routes that a crawl leaves out. */
  skip?: string[];
  maxPages?: number;
  /** How many seconds the whole crawl may take, and each of its pages. */
  maxTime?: number;
  pageTimeout?: number;
  window?: boolean;
}

type Options = Omit<Arguments, 'command' | 'app'>;

export const crawlDefaults = { maxPages: 200, maxTime: 600, pageTimeout: 10 };

const appHelp = 'a URL, a port, or a folder with a built app';

const examples = `
Examples:
  emberscope                         the demo
  emberscope localhost:4200/posts    your app, with the panel beside it
  emberscope dist --screenshot panel.png --tab routes
  emberscope report 4200 --fail-on-problems
  emberscope report 4200 --crawl     a smoke test of every route
  emberscope mcp 4200                the running app, for a coding agent`;

const exitHelp = `
Exit codes:
  0  the report is printed
  1  it could not be made
  2  with --fail-on-problems, it has an error or a warning`;

const mcpHelp = `
An MCP client starts this command, and talks to it on standard input and output. For example:
  { "mcpServers": { "emberscope": { "command": "npx", "args": ["--no", "--", "emberscope", "mcp", "4200"] } } }`;

function parseSeconds(option: string): (input: string) => number {
  return (input) => {
    const value = Number(unquote(input).replace(/s$/i, ''));
    if (value > 0 && value <= 3_600) return value;
    throw new Error(`${option} takes a number of seconds up to 3600, not "${input}".`);
  };
}

function parsePageCount(input: string): number {
  const value = Number(unquote(input));
  if (Number.isInteger(value) && value >= 1 && value <= 10_000) return value;
  throw new Error(`--max-pages takes a whole number from 1 to 10000, not "${input}".`);
}

/** An unset shell variable gives an empty value, and a forgotten value would swallow the next option. */
function requireValue(option: string): (input: string) => string {
  return (input) => {
    const value = unquote(input);
    if (value && !input.startsWith('--')) return value;
    throw new Error(`${option} needs a value.`);
  };
}

/** Collects the values of an option that may be given several times. */
function collect(option: string): (input: string, earlier?: string[]) => string[] {
  return (input, earlier = []) => [...earlier, requireValue(option)(input)];
}

const reportOptions = 'json|fail-on-problems|ignore|crawl|skip|max-pages|max-time|page-timeout';

/** Commander writes "error: unknown option '--jsno'" and a suggestion on a second line. This makes one sentence of them. */
function explainUsageError({ code, message }: CommanderError, argv: string[]): string {
  if (code === 'commander.excessArguments')
    return 'Emberscope takes one app at a time: put a path with spaces in quotes, and see "emberscope --help".';
  if (code === 'commander.help') return 'The commands are "report" and "mcp".';
  const misplaced = new RegExp(`unknown option '(--(?:${reportOptions}))['=]`).exec(message)?.[1];
  if (misplaced)
    return `Options such as ${misplaced} follow the word "report", as in "emberscope report 4200 --json".`;
  if (message.includes("unknown option '--window'"))
    return '--window follows the word "mcp", as in "emberscope mcp 4200 --window".';
  const [problem = '', suggestion] = message.replace(/^error: /, '').split('\n');
  const command = argv.find((word) => word === 'report' || word === 'mcp');
  const advice = suggestion ?? `(see "emberscope ${command ? `${command} ` : ''}--help")`;
  return `${problem.charAt(0).toUpperCase()}${problem.slice(1).replace(/\.$/, '')} ${advice.replace('Did', 'did')}.`;
}

function withBrowserOptions(command: Command): Command {
  return command
    .option(
      '--browser <name|path>',
      'chrome, chromium, edge or firefox (default: the first found)',
      requireValue('--browser'),
    )
    .option('--profile <folder>', 'keep logins between runs in this folder', requireValue('--profile'))
    .option(
      '--timeout <seconds>',
      'how long the app may take to load and boot',
      parseSeconds('--timeout'),
      30,
    )
    .option('--offline', 'resolve no host name but localhost');
}

function withCrawlOptions(command: Command): Command {
  const { maxPages, maxTime, pageTimeout } = crawlDefaults;
  return command
    .option('--crawl', 'visit every route that has no dynamic segment or has a link to it')
    .option(
      '--skip <route|url>',
      'do not crawl this route or its children; may be repeated',
      collect('--skip'),
    )
    .option('--max-pages <count>', `how many pages a crawl may visit (default: ${maxPages})`, parsePageCount)
    .option(
      '--max-time <seconds>',
      `how long a crawl may take (default: ${maxTime})`,
      parseSeconds('--max-time'),
    )
    .option(
      '--page-timeout <seconds>',
      `when a route counts as hanging (default: ${pageTimeout})`,
      parseSeconds('--page-timeout'),
    );
}

function assertCrawls({ crawl, skip, maxPages, maxTime, pageTimeout }: Options): void {
  const given = {
    '--skip': skip,
    '--max-pages': maxPages,
    '--max-time': maxTime,
    '--page-timeout': pageTimeout,
  };
  const [option] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (option && !crawl) throw new Error(`${option} applies only to a crawl: add --crawl.`);
}

function createProgram(onParsed: (parsed: Arguments) => void): Command {
  const program = new Command('emberscope')
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .enablePositionalOptions()
    .description('Opens an Ember app in a browser of its own, with the Emberscope panel showing.')
    .argument('[app]', `${appHelp} (default: the demo)`)
    .option('--screenshot <file>', 'run headless and save the panel as a PNG', requireValue('--screenshot'))
    .option('--tab <name>', `the tab to show: ${tabNames.join(', ')}`, (name) => parseTabName(unquote(name)));
  withBrowserOptions(program)
    .version(packageVersion(), '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .addHelpText('after', examples)
    .action((app: string | undefined, options: Options) => onParsed({ command: 'inspect', app, ...options }));

  /** Options may also come before the command's name. */
  function withGlobalOptions(command: Command, options: Options, noun: string): Options {
    const globalOptions = program.opts<Options>();
    if (globalOptions.screenshot ?? globalOptions.tab)
      throw new Error(`${noun} takes neither --screenshot nor --tab.`);
    const { timeout } = command.getOptionValueSource('timeout') === 'default' ? globalOptions : options;
    return { ...globalOptions, ...options, timeout };
  }

  const report = program
    .command('report')
    .description("print the app's routes, models and problems; has --json, --fail-on-problems and --crawl")
    .argument('<app>', appHelp)
    .option('--json', 'print JSON in place of text')
    .option('--fail-on-problems', 'exit with 2 if there is an error or a warning')
    .option('--ignore <check|key>', 'leave out a check or one finding; may be repeated', collect('--ignore'));
  withBrowserOptions(withCrawlOptions(report))
    .addHelpText('after', exitHelp)
    .action((app: string, options: Options) => {
      assertCrawls(options);
      onParsed({ command: 'report', app, ...withGlobalOptions(report, options, 'A report') });
    });

  const mcp = program
    .command('mcp')
    .description('serve the running app to a coding agent, over the Model Context Protocol')
    .argument('[app]', `${appHelp} (default: the demo)`)
    .option('--window', 'show the browser, so that you can use the app while the agent looks')
    .option('--ignore <check|key>', 'leave out a check or one finding; may be repeated', collect('--ignore'));
  withBrowserOptions(mcp)
    .addHelpText('after', mcpHelp)
    .action((app: string | undefined, options: Options) =>
      onParsed({ command: 'mcp', app, ...withGlobalOptions(mcp, options, 'The server') }),
    );
  return program;
}

/** Returns nothing when Commander has already answered, as it does for --help. */
export function parseArguments(argv: string[]): Arguments | undefined {
  let parsed: Arguments | undefined;
  try {
    createProgram((result) => (parsed = result)).parse(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw new Error(explainUsageError(error, argv), { cause: error });
  }
  return parsed;
}
