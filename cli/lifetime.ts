import { constants } from 'node:os';
import { within } from './until.ts';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** After this, the browser libraries kill what is left as the process exits. */
const closingTime = 10_000;

export class Interruption extends Error {
  readonly exitCode: number;

  constructor(signal: (typeof signals)[number]) {
    super('Interrupted.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Owns all that one run starts, so that nothing outlives it, however and whenever it ends. */
export interface Lifetime {
  /** Rejects on a signal such as Ctrl-C, or on an error that nothing caught. */
  cutShort: Promise<never>;
  /** Set once Ctrl-C is a normal way to leave. */
  exitCodeOnSignal?: number;
  /** What is still starting when the run ends is closed as soon as it has started. */
  own<T extends { close(): Promise<void> }>(start: () => Promise<T>): Promise<T>;
  /** Runs last of all, when even a browser that would not close has been killed. */
  atExit(sweep: () => void): void;
  end(): Promise<void>;
}

export function startLifetime(): Lifetime {
  const owned: Promise<{ close(): Promise<void> }>[] = [];
  const sweeps: (() => void)[] = [];
  let hasEnded = false;

  const cutShort = new Promise<never>((_, fail) => {
    // The listeners stay to the end, because npm passes on a Ctrl-C that we also get from the terminal.
    for (const signal of signals) process.on(signal, () => fail(new Interruption(signal)));
    process.on('uncaughtException', fail);
  });
  cutShort.catch(() => {});

  return {
    cutShort,
    own(start) {
      if (hasEnded) return Promise.reject(new Error('The run has ended.'));
      const started = start();
      owned.push(started);
      return started;
    },
    atExit: (sweep) => void sweeps.push(sweep),
    async end() {
      hasEnded = true;
      for (const started of owned.toReversed()) {
        await within(
          closingTime,
          started.then((each) => each.close()),
          'It did not close.',
        ).catch(() => {});
      }
      process.once('exit', () => sweeps.forEach((sweep) => sweep()));
    },
  };
}
