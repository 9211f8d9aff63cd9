import { Command, CommanderError } from 'commander';
import { packageVersion } from './bundled.ts';
import { tabNames } from '../extension/protocol/tabs.ts';
import { tabNamed } from './tab-names.ts';

export interface Request {
  command: 'inspect' | 'report';
  /** As typed. The demo when absent. */
  app?: string;
  browser?: string;
  profile?: string;
  offline?: boolean;
  /** In seconds. */
  timeout: number;
  screenshot?: string;
  tab?: string;
  json?: boolean;
  failOnProblems?: boolean;
}

type Options = Omit<Request, 'command' | 'app'>;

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

function seconds(typed: string): number {
  const value = Number(typed.trim().replace(/s$/i, ''));
  if (value > 0 && value <= 3_600) return value;
  throw new Error(`--timeout takes a number of seconds up to 3600, not "${typed}".`);
}

/** An unset variable in a script gives an empty word, and a forgotten value takes the next option. */
function filled(option: string): (typed: string) => string {
  return (typed) => {
    if (typed.trim() && !typed.startsWith('--')) return typed.trim();
    throw new Error(`${option} needs a value.`);
  };
}

/** Commander writes "error: unknown option '--jsno'", and a guess on a line of its own. */
function sentenceOf({ code, message }: CommanderError, words: string[]): string {
  if (code === 'commander.excessArguments')
    return 'Emberscope takes one app at a time: put a path with spaces in quotes, and see "emberscope --help".';
  if (code === 'commander.help') return 'The only command is "report".';
  if (/unknown option '--(json|fail-on-problems)'/.test(message))
    return '--json and --fail-on-problems follow the word "report", as in "emberscope report 4200 --json".';
  const [fault = '', guess] = message.replace(/^error: /, '').split('\n');
  const advice = guess ?? `(see "emberscope ${words.includes('report') ? 'report ' : ''}--help")`;
  return `${fault.charAt(0).toUpperCase()}${fault.slice(1).replace(/\.$/, '')} ${advice.replace('Did', 'did')}.`;
}

function withBrowserOptions(command: Command): Command {
  return command
    .option(
      '--browser <name|path>',
      'chrome, chromium, edge or firefox (default: the first found)',
      filled('--browser'),
    )
    .option('--profile <folder>', 'keep logins between runs in this folder', filled('--profile'))
    .option('--timeout <seconds>', 'how long the app may take to load and boot', seconds, 30)
    .option('--offline', 'resolve no host name but localhost');
}

function describeCommand(take: (request: Request) => void): Command {
  const program = new Command('emberscope')
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .enablePositionalOptions()
    .description('Opens an Ember app in a browser of its own, with the Emberscope panel showing.')
    .argument('[app]', `${appHelp} (default: the demo)`)
    .option('--screenshot <file>', 'run headless and save the panel as a PNG', filled('--screenshot'))
    .option('--tab <name>', `the tab to show: ${tabNames.join(', ')}`, tabNamed);
  withBrowserOptions(program)
    .version(packageVersion(), '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .addHelpText('after', examples)
    .action((app: string | undefined, options: Options) => take({ command: 'inspect', app, ...options }));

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
      const before = program.opts<Options>();
      if (before.screenshot ?? before.tab) throw new Error('A report takes neither --screenshot nor --tab.');
      const { timeout } = report.getOptionValueSource('timeout') === 'default' ? before : options;
      take({ command: 'report', app, ...before, ...options, timeout });
    });
  return program;
}

/** Nothing when there is no more to do, as after --help. */
export function readArguments(words: string[]): Request | undefined {
  let request: Request | undefined;
  try {
    describeCommand((taken) => (request = taken)).parse(words, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw new Error(sentenceOf(error, words), { cause: error });
  }
  return request;
}
