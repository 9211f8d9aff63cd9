import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as sleep } from 'node:timers/promises';

export interface ProcessLog {
  /** Resolves to all that the process printed, once it has exited or a second has passed. */
  read(): Promise<string>;
  stop(): void;
}

/**
 * Collects the output of the next process that runs `executable`. When a browser that is driven over a pipe
 * fails to start, Puppeteer says only "Target closed" and gives no access to the process.
 */
export function collectProcessLog(executable: string): ProcessLog {
  let log = '';
  let isCollecting = true;
  let closed: Promise<unknown> | undefined;

  function append(text: Buffer | string): void {
    if (isCollecting) log += text.toString();
  }

  function onProcess(message: unknown): void {
    const child = (message as { process: ChildProcess }).process;
    // Node announces a process before it has a file name or streams.
    queueMicrotask(() => {
      if (child.spawnfile !== executable) return;
      closed = new Promise((resolve) => child.once('close', resolve));
      child.on('error', (error) => append(error.message));
      child.stdout?.on('data', append);
      child.stderr?.on('data', append);
    });
  }

  subscribe('child_process', onProcess);
  return {
    read: () => Promise.race([closed, sleep(1_000)]).then(() => log),
    stop() {
      isCollecting = false;
      unsubscribe('child_process', onProcess);
    },
  };
}
