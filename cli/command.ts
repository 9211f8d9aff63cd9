import { parseArguments } from './arguments.ts';
import { exitCodes } from './exit-codes.ts';
import { Interruption, startLifetime } from './lifetime.ts';
import type { Installation, Run } from './session.ts';
import { printable } from './terminal.ts';

async function execute(run: Run): Promise<number> {
  // Puppeteer is slow to load, and --help should not wait for it.
  if (run.args.command === 'report') return (await import('./report/print.ts')).printReport(run);
  if (run.args.command === 'mcp') return (await import('./mcp/serve.ts')).serve(run);
  return (await import('./inspect.ts')).inspect(run);
}

/** Prints the error, and returns the exit code for it. */
function printError(error: unknown): number {
  // Our own messages are one line, but a library's may go on with its log.
  const [firstLine = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
  console.error(process.env.EMBERSCOPE_DEBUG ? error : printable(firstLine));
  return error instanceof Interruption ? error.exitCode : exitCodes.failure;
}

/** Runs the command, cleans up and exits. A failure is shown as one sentence, with no stack trace. */
export async function runCommand(argv: string[], installation?: Installation): Promise<never> {
  const outputs = [process.stdout, process.stderr];
  // A reader such as `head` may close the pipe early.
  for (const stream of outputs) stream.on('error', () => {});
  const lifetime = startLifetime();
  try {
    const args = parseArguments(argv);
    if (args)
      process.exitCode = await Promise.race([
        lifetime.interrupted,
        execute({ args, lifetime, installation }),
      ]);
  } catch (error) {
    const isNormalExit = error instanceof Interruption && lifetime.exitCodeOnSignal !== undefined;
    process.exitCode = isNormalExit ? lifetime.exitCodeOnSignal : printError(error);
  }
  await lifetime.end();
  // Writes to a pipe are asynchronous, so exiting now would drop output.
  await Promise.all(outputs.map((stream) => new Promise((resolve) => stream.write('', resolve))));
  // Work that was interrupted may still be polling, which would keep the process alive.
  process.exit();
}
