// An untracked write gives no signal, so the page is checked again after the events that usually come with one.
import { BindingScanner, type ScanResult } from '../../../ember/bindings/scan.ts';
import type { Stop } from '../../../ember/patch.ts';
import { watchRunLoopEnds } from '../../../ember/run-loop-ends.ts';
import type { Scope, Subscription } from '../../runtime/scope.ts';
import type { Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { isMisspelling } from './similar-names.ts';

const inputEvents = [
  'click',
  'dblclick',
  'pointerup',
  'keyup',
  'input',
  'change',
  'submit',
  'drop',
  'focusout',
];
/** The app counts as at rest when this long has passed since the last signal. */
const restMs = 250;
/** An app that never rests, such as one with a running clock, is checked after this long. */
const maxWaitMs = 2_000;
/** A handler may write after a timeout or a debounce, so input is followed by a second check. */
const followUpMs = 1_500;
/** The pause between two scans is this many times as long as the last scan, up to the limit. */
const pauses = {
  input: { factor: 4, limitMs: 1_000 },
  activity: { factor: 30, limitMs: 5_000 },
  constantActivity: { factor: 200, limitMs: 20_000 },
};

export class PageChanges {
  readonly #scanner: BindingScanner;
  #token = 0;
  #isRequested = false;
  #followUp: number | undefined;
  /** The first and the last signal since the last scan, and whether any of them was the user's input. */
  #signals: { first: number; last: number; hasInput: boolean } | undefined;
  #lastScan: { end: number; duration: number } | undefined;

  constructor({ app }: Scope) {
    this.#scanner = new BindingScanner(app);
  }

  /** Has the next read check the page, whether or not there was a signal. */
  request(): void {
    this.#isRequested = true;
  }

  #signal(isInput: boolean): void {
    const last = timers.now();
    const { first = last, hasInput = false } = this.#signals ?? {};
    this.#signals = { first, last, hasInput: hasInput || isInput };
  }

  *scan(): Job<ScanResult> {
    const start = timers.now();
    const result = yield* this.#scanner.scan(isMisspelling);
    // Only the first scan visits everything, so it says nothing of what the next will cost.
    this.#lastScan = { end: timers.now(), duration: this.#lastScan ? timers.now() - start : 0 };
    return result;
  }

  #isDue(): boolean {
    if (this.#isRequested || !this.#signals) return this.#isRequested;
    const now = timers.now();
    const { first, last, hasInput } = this.#signals;
    const { end = 0, duration = 0 } = this.#lastScan ?? {};
    const isAtRest = now - last >= restMs;
    const { factor, limitMs } = pauses[hasInput ? 'input' : isAtRest ? 'activity' : 'constantActivity'];
    const hasWaited = isAtRest || now - first >= maxWaitMs;
    return hasWaited && now - end >= Math.min(limitMs, duration * factor);
  }

  /** Returns a number that changes when a scan is due. */
  token(): number {
    if (!this.#isDue()) return this.#token;
    if (this.#signals?.hasInput) this.#followUp = this.#signals.last + followUpMs;
    this.#isRequested = false;
    this.#signals = undefined;
    return ++this.#token;
  }

  /** A timer or a socket's handler writes with no signal at all, so a few of the shown values are compared. */
  #lookForSilentWrites(): void {
    const isFollowUpDue = timers.now() >= (this.#followUp ?? Infinity);
    if (this.#signals || !(isFollowUpDue || this.#scanner.sample())) return;
    this.#followUp = undefined;
    this.#signal(false);
  }

  /** Listens until the feed closes. What happened before it opened is not known, so a scan is due at once. */
  watch({ app, every, markDirty, onClose }: Subscription): void {
    this.request();
    const onActivity = (): void => this.#signal(false);
    const listeners = new AbortController();
    const options = { capture: true, passive: true, signal: listeners.signal };
    for (const type of inputEvents) addEventListener(type, () => this.#signal(true), options);
    const requests = new PerformanceObserver((list) => {
      const entries = list.getEntries() as PerformanceResourceTiming[];
      if (entries.some(({ initiatorType }) => /fetch|xmlhttprequest/.test(initiatorType))) onActivity();
    });
    requests.observe({ type: 'resource' });
    let stopWatchingRunLoops: Stop | undefined = watchRunLoopEnds(app, onActivity);
    every(restMs * 2, () => {
      // An app that is still booting has no renderer yet.
      if (!stopWatchingRunLoops && (stopWatchingRunLoops = watchRunLoopEnds(app, onActivity))) onActivity();
      this.#lookForSilentWrites();
      if (this.#isDue()) markDirty();
    });
    onClose(() => {
      listeners.abort();
      requests.disconnect();
      stopWatchingRunLoops?.();
    });
  }
}

export const createPageChanges = (scope: Scope): PageChanges => new PageChanges(scope);
