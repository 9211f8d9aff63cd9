import type { App } from '../../ember/app.ts';
import type { Stop } from '../../ember/patch.ts';
import type { Values } from './values.ts';

/** One app, for as long as it lives and a panel is open. It outlives a restart of the background worker. */
export interface Scope {
  readonly app: App;
  readonly values: Values;
  /** State that several endpoints share, made on first use and told apart by `create`. */
  readonly shared: <State>(create: (scope: Scope) => State) => State;
  /** Runs when the app is destroyed or the panel closes. */
  readonly onEnd: (stop: Stop) => void;
}

/** One open feed. It closes when its view is hidden. */
export interface Subscription extends Scope {
  /** Cheap enough for the app's hot paths. The feed is read again once the panel has taken the last answer. */
  readonly markDirty: () => void;
  /** For what sends no notification. An unchanged answer is not sent. */
  readonly poll: (milliseconds: number) => void;
  /** Repeats other work on the agent's shared timer until the feed closes. */
  readonly every: (milliseconds: number, work: () => void) => void;
  /** Reads this feed too whenever a render or a change in the store has made another one dirty. */
  readonly readWithOthers: () => void;
  readonly onClose: (stop: Stop) => void;
}

/** One read runs at a time. The signal aborts when the query changes or the feed closes. */
export type Reader<Query, Answer> = (query: Query, signal: AbortSignal) => Answer | Promise<Answer>;
