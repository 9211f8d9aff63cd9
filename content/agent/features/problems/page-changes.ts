// An untracked write gives no signal, so the page is checked again after the events that usually come with one.
import { watchRunLoops } from '../../../ember/bindings/scan.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Subscription } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';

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
/** A handler may write after a timeout or a debounce, so input is followed by a second check. */
const followUpMs = 1_500;
/** The pause between two scans is at least this many times as long as a scan. */
const pauseFactors = { input: 4, activity: 20 };
const maxPauseMs = 30_000;

export class PageChanges {
  #token = 0;
  #isRequested = false;
  #lastInput: number | undefined;
  #followUp: number | undefined;
  /** The last run loop or finished request. */
  #lastActivity: number | undefined;
  #lastScan = { end: 0, duration: 0 };

  /** Has the next read check the page, whether or not there was a signal. */
  request(): void {
    this.#isRequested = true;
  }

  noteScan(start: number): void {
    this.#lastScan = { end: timers.now(), duration: timers.now() - start };
  }

  /** Returns a number that changes when a scan is due. */
  token(): number {
    const now = timers.now();
    const { end, duration } = this.#lastScan;
    const isDue = (signal: number | undefined, factor: number): boolean =>
      signal !== undefined && now - signal >= restMs && now - end >= Math.min(maxPauseMs, duration * factor);
    const isAfterInput = isDue(this.#lastInput, pauseFactors.input);
    const isLater = [this.#followUp, this.#lastActivity].some((signal) =>
      isDue(signal, pauseFactors.activity),
    );
    if (!this.#isRequested && !isAfterInput && !isLater) return this.#token;
    if (this.#lastInput !== undefined) this.#followUp = this.#lastInput + followUpMs;
    if (this.#followUp !== undefined && this.#followUp <= now) this.#followUp = undefined;
    this.#isRequested = false;
    this.#lastInput = this.#lastActivity = undefined;
    return ++this.#token;
  }

  /** Listens until the feed closes. What happened before it opened is not known, so a scan is due at once. */
  watch({ app, every, onClose }: Subscription): void {
    this.request();
    const onActivity = (): void => void (this.#lastActivity = timers.now());
    const listeners = new AbortController();
    const options = { capture: true, passive: true, signal: listeners.signal };
    for (const type of inputEvents) addEventListener(type, () => (this.#lastInput = timers.now()), options);
    const requests = new PerformanceObserver((list) => {
      const entries = list.getEntries() as PerformanceResourceTiming[];
      if (entries.some(({ initiatorType }) => /fetch|xmlhttprequest/.test(initiatorType))) onActivity();
    });
    requests.observe({ type: 'resource' });
    let stopWatchingRunLoops: Stop | undefined = watchRunLoops(app, onActivity);
    // An app that is still booting has no renderer yet.
    if (!stopWatchingRunLoops)
      every(restMs * 2, () => {
        if (!stopWatchingRunLoops && (stopWatchingRunLoops = watchRunLoops(app, onActivity))) onActivity();
      });
    onClose(() => {
      listeners.abort();
      requests.disconnect();
      stopWatchingRunLoops?.();
    });
  }
}

export const createPageChanges = (): PageChanges => new PageChanges();
