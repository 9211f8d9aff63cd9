import { readArguments, type Request } from './arguments.ts';
import { exitCodes } from './exit-codes.ts';
import { Interruption, startLifetime, type Lifetime } from './lifetime.ts';
import type { Supplies } from './session.ts';
import { printable } from './terminal.ts';

async function carryOut(request: Request, lifetime: Lifetime, supplies?: Supplies): Promise<number> {
  // The browser libraries take a second to load, which --help should not wait for.
  const { inspect, report } = await import('./inspect.ts');
  return (request.command === 'report' ? report : inspect)(request, lifetime, supplies);
}

function explain(error: unknown): number {
  // Our own messages are one line. A library's may go on with its log.
  const [sentence = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
  console.error(process.env.EMBERSCOPE_DEBUG ? error : printable(sentence));
  return error instanceof Interruption ? error.exitCode : exitCodes.failure;
}

/** Runs the command, cleans up and exits. A failure is shown as one sentence, with no stack trace. */
export async function runCommand(words: string[], supplies?: Supplies): Promise<never> {
  const outputs = [process.stdout, process.stderr];
  // A reader such as `head` may leave early.
  for (const stream of outputs) stream.on('error', () => {});
  const lifetime = startLifetime();
  try {
    const request = readArguments(words);
    if (request)
      process.exitCode = await Promise.race([lifetime.cutShort, carryOut(request, lifetime, supplies)]);
  } catch (error) {
    const isGoodbye = error instanceof Interruption && lifetime.exitCodeOnSignal !== undefined;
    process.exitCode = isGoodbye ? lifetime.exitCodeOnSignal : explain(error);
  }
  await lifetime.end();
  // A pipe takes output later, and exiting would drop it.
  await Promise.all(outputs.map((stream) => new Promise((done) => stream.write('', done))));
  // Work that was cut short may still be polling.
  process.exit();
}
