import { Command, CommanderError } from 'commander';
import { packageVersion } from './bundled.ts';
import { tabNames } from '../extension/protocol/tabs.ts';
import { parseTabName } from './tab-names.ts';
import { unquote } from './unquote.ts';

export interface Arguments {
  command: 'inspect' | 'report';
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
}

type Options = Omit<Arguments, 'command' | 'app'>;

const appHelp = 'a URL, a port, or a folder with a built app';

const examples = `
Examples:
  emberscope                         the demo
  emberscope localhost:4200/posts    your app, with the panel beside it
  emberscope dist --screenshot panel.png --tab routes
  emberscope report 4200 --fail-on-problems`;

const exitHelp = `
Exit codes:
  0  the report is printed
  1  it could not be made
  2  with --fail-on-problems, it has an error or a warning`;

function parseSeconds(input: string): number {
  const value = Number(unquote(input).replace(/s$/i, ''));
  if (value > 0 && value <= 3_600) return value;
  throw new Error(`--timeout takes a number of seconds up to 3600, not "${input}".`);
}

/** An unset shell variable gives an empty value, and a forgotten value would swallow the next option. */
function requireValue(option: string): (input: string) => string {
  return (input) => {
    const value = unquote(input);
    if (value && !input.startsWith('--')) return value;
    throw new Error(`${option} needs a value.`);
  };
}

/** Commander writes "error: unknown option '--jsno'" and a suggestion on a second line. This makes one sentence of them. */
function explainUsageError({ code, message }: CommanderError, argv: string[]): string {
  if (code === 'commander.excessArguments')
    return 'Emberscope takes one app at a time: put a path with spaces in quotes, and see "emberscope --help".';
  if (code === 'commander.help') return 'The only command is "report".';
  if (/unknown option '--(json|fail-on-problems)'/.test(message))
    return '--json and --fail-on-problems follow the word "report", as in "emberscope report 4200 --json".';
  const [problem = '', suggestion] = message.replace(/^error: /, '').split('\n');
  const advice = suggestion ?? `(see "emberscope ${argv.includes('report') ? 'report ' : ''}--help")`;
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
    .option('--timeout <seconds>', 'how long the app may take to load and boot', parseSeconds, 30)
    .option('--offline', 'resolve no host name but localhost');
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

  const report = program
    .command('report')
    .description("print the app's routes, models and problems; has --json and --fail-on-problems")
    .argument('<app>', appHelp)
    .option('--json', 'print JSON in place of text')
    .option('--fail-on-problems', 'exit with 2 if there is an error or a warning');
  withBrowserOptions(report)
    .addHelpText('after', exitHelp)
    .action((app: string, options: Options) => {
      // Options may also come before the word "report".
      const globalOptions = program.opts<Options>();
      if (globalOptions.screenshot ?? globalOptions.tab)
        throw new Error('A report takes neither --screenshot nor --tab.');
      const { timeout } = report.getOptionValueSource('timeout') === 'default' ? globalOptions : options;
      onParsed({ command: 'report', app, ...globalOptions, ...options, timeout });
    });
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
