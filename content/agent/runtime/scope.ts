import type { App } from '../../ember/app.ts';
import type { Stop } from '../../ember/patch.ts';
import type { Values } from './values.ts';

/**
 * The agent's state for one app. It lasts while the app lives and a panel is open, and it survives a restart
 * of the background worker.
 */
export interface Scope {
  readonly app: App;
  readonly values: Values;
  /** Whether the agent was watching before the app's first transition, request and render. */
  readonly sawBoot: boolean;
  /** Returns state that several endpoints share. It is created on first use, and the `create` function is its key. */
  readonly shared: <State>(create: (scope: Scope) => State) => State;
  /** Registers a function to run when the app is destroyed or the panel closes. */
  readonly onEnd: (stop: Stop) => void;
}

/** One open feed. It closes when its view is hidden. */
export interface Subscription extends Scope {
  /** Schedules a read for after the panel has received the last answer. It is cheap enough for the app's hot paths. */
  readonly markDirty: () => void;
  /**
   * Reads the feed at an interval, for data that sends no notifications. An unchanged answer is not sent. While
   * `mayHaveChanged` says no, a costly read comes less often, but at least every few seconds.
   */
  readonly poll: (intervalMs: number, mayHaveChanged?: (lastReadTime: number) => boolean) => void;
  /** Repeats other work on the agent's shared timer until the feed closes. */
  readonly every: (intervalMs: number, work: () => void) => void;
  /** Reads this feed too whenever a render or a change in the store has made another one dirty. */
  readonly readWithOthers: () => void;
  readonly onClose: (stop: Stop) => void;
}

/** One read runs at a time. The signal aborts when the query changes or the feed closes. */
export type Reader<Query, Answer> = (query: Query, signal: AbortSignal) => Answer | Promise<Answer>;
