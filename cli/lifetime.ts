import { constants } from 'node:os';
import { within } from './until.ts';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Puppeteer kills a browser that has not closed by then, as the process exits. */
const closeTimeoutMs = 10_000;

export class Interruption extends Error {
  readonly exitCode: number;

  constructor(signal: (typeof signals)[number]) {
    super('Interrupted.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

interface Resource {
  close(): Promise<void>;
}

/** Owns everything that one run starts, so that nothing outlives it, however and whenever it ends. */
export interface Lifetime {
  /** Rejects on a signal such as Ctrl-C, or on an error that nothing caught. */
  interrupted: Promise<never>;
  /** It is set once a window is showing, because Ctrl-C is then a normal way to leave. */
  exitCodeOnSignal?: number;
  /** Starts a resource and closes it when the run ends. One that is still starting then is closed as soon as it has started. */
  acquire<T extends Resource>(start: () => Promise<T>): Promise<T>;
  /** Closes a resource now, and not again when the run ends. */
  release(resource: Resource): Promise<void>;
  /** Runs a callback as the process exits, after even a browser that would not close has been killed. */
  atExit(callback: () => void): void;
  end(): Promise<void>;
}

export function startLifetime(): Lifetime {
  const resources: Promise<Resource>[] = [];
  const closings = new WeakMap<Resource, Promise<void>>();
  const exitCallbacks: (() => void)[] = [];
  let hasEnded = false;

  const interrupted = new Promise<never>((_, reject) => {
    // The listeners stay to the end, because npm passes on a Ctrl-C that we also get from the terminal.
    for (const signal of signals) process.on(signal, () => reject(new Interruption(signal)));
    process.on('uncaughtException', reject);
  });
  // A signal may also come during clean-up, when nothing awaits this any more.
  interrupted.catch(() => {});

  function close(started: Promise<Resource>): Promise<void> {
    const closing = started.then((resource) => {
      if (!closings.has(resource)) closings.set(resource, resource.close());
      return closings.get(resource);
    });
    // This fails if the resource never started, or if the browser has quit already. The rest must still close.
    return within(closeTimeoutMs, closing, 'It did not close.').catch(() => {});
  }

  return {
    interrupted,
    release: (resource) => close(Promise.resolve(resource)),
    acquire(start) {
      if (hasEnded) return Promise.reject(new Error('The run has ended.'));
      const started = start();
      resources.push(started);
      return started;
    },
    atExit: (callback) => void exitCallbacks.push(callback),
    async end() {
      hasEnded = true;
      for (const started of resources.toReversed()) await close(started);
      process.once('exit', () => exitCallbacks.forEach((callback) => callback()));
    },
  };
}
