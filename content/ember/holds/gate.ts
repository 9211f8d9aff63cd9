import type { App } from '../app.ts';
import { promisePrototypeOf } from '../promises/rsvp.ts';
import { constructorOf, isObject } from '../reflect.ts';
import { weakRefOf } from '../weak-refs.ts';

/** A `model` hook or a request that the user has chosen to hold or to fail. */
export interface GatedWork {
  /** Does the work as if nothing had held it. */
  run(): unknown;
  /** Returns a promise that rejects as the work would if it failed. */
  fail(status: number): unknown;
  /** Whether the app has given up on the work, as it has on a transition that it aborted. */
  isAbandoned?(): boolean;
  /** The work is released as soon as this aborts, so that the app sees its abort at once. */
  signal?: AbortSignal;
}

const deliberateErrors = new WeakSet<WeakRef<object>>();

export function markDeliberate(error: unknown): void {
  if (isObject(error)) deliberateErrors.add(weakRefOf(error));
}

/** Whether the user asked for this error. It takes a reference, because the error may have been garbage-collected. */
export function isDeliberate(reference: WeakRef<object> | undefined): boolean {
  return reference !== undefined && deliberateErrors.has(reference);
}

/** Returns RSVP's class where it can be reached, because an old app expects its callbacks to run in the run loop. */
export function promiseClassOf(app: App): PromiseConstructor {
  const prototype = promisePrototypeOf(app);
  return ((prototype && constructorOf(prototype)) ?? Promise) as PromiseConstructor;
}

/** RSVP has no `reject` on its class before Ember 1.3. */
export function rejection(app: App, error: unknown): Promise<never> {
  return new (promiseClassOf(app))((_resolve, reject) => reject(error));
}

/** Makes the work of one route or model wait or fail, until it is opened. */
export class Gate {
  /** The status is `undefined` while the gate holds. */
  #failureStatus: number | undefined;
  #failedCount = 0;
  readonly #waiting = new Map<GatedWork, (outcome: () => unknown) => void>();

  constructor(private readonly app: App) {}

  get failureStatus(): number | undefined {
    return this.#failureStatus;
  }

  /** How much work waits now or, if the gate fails, how much it has failed. */
  count(): number {
    if (this.#failureStatus !== undefined) return this.#failedCount;
    return [...this.#waiting.keys()].filter((work) => !work.isAbandoned?.()).length;
  }

  /** Returns what the app gets in place of the work's own result. */
  enter(work: GatedWork): unknown {
    if (this.#failureStatus !== undefined) return this.#fail(work, this.#failureStatus);
    if (work.signal?.aborted) return work.run();
    return new (promiseClassOf(this.app))((resolve, reject) => {
      this.#waiting.set(work, (outcome) => {
        try {
          resolve(work.isAbandoned?.() ? undefined : outcome());
        } catch (error) {
          // The app's own code threw, and the promise is the only way left to tell the app.
          reject(error);
        }
      });
      work.signal?.addEventListener('abort', () => this.#settle(work, () => work.run()), { once: true });
    });
  }

  hold(): void {
    this.#failureStatus = undefined;
  }

  failWith(status: number): void {
    this.#failureStatus = status;
    this.#failedCount = 0;
    for (const work of Array.from(this.#waiting.keys())) this.#settle(work, () => this.#fail(work, status));
  }

  /** Lets the waiting work go on, oldest first. */
  open(): void {
    for (const work of Array.from(this.#waiting.keys())) this.#settle(work, () => work.run());
  }

  #fail(work: GatedWork, status: number): unknown {
    this.#failedCount++;
    return work.fail(status);
  }

  #settle(work: GatedWork, outcome: () => unknown): void {
    const settle = this.#waiting.get(work);
    this.#waiting.delete(work);
    if (settle) this.app.run(() => settle(outcome));
  }
}
