import type { Age, WaitKind, WaitRow } from '../../../../extension/protocol/waiting.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { captureStack } from '../stacks/frames.ts';

/** One pending thing. Making it is cheap, and only a row on screen is asked for its `objects`. */
export interface Wait extends Pick<WaitRow, 'key' | 'name' | 'detail' | 'age' | 'leftMs'> {
  stack?: () => Error | undefined;
  objects(): Pick<WaitRow, 'subject' | 'owner' | 'runs'>;
}

/** The pending things of one kind at one moment. */
export interface Waits {
  size: number;
  at(index: number): Wait | undefined;
}

/** Follows one kind of pending work for as long as the panel is open. */
export interface WaitSource {
  kind: WaitKind;
  /** This is polled while any tab is open, so it must take almost no time. */
  count(): number;
  list(options: { runWaiters?: boolean }): Waits;
  /** Whether `settled()` waits for this kind. */
  holdsSettled(): boolean;
  /** Says what cannot be seen. Without `isRead`, nothing of this kind can. */
  coverage(): { isRead: boolean; limitation?: string };
  /** Looks once for what began before the source did. */
  findEarlier?(): Job<void>;
  stop: Stop;
}

export function waitsOf<Item>(items: Item[], describe: (item: Item) => Wait | undefined): Waits {
  return {
    size: items.length,
    at: (index) => (index < items.length ? describe(items[index] as Item) : undefined),
  };
}

/** Stands for a kind that cannot be read on this app. */
export function blindSource(kind: WaitKind, limitation: string): WaitSource {
  return {
    kind,
    count: () => 0,
    list: () => ({ size: 0, at: () => undefined }),
    holdsSettled: () => kind !== 'task' && kind !== 'request',
    coverage: () => ({ isRead: false, limitation }),
    stop() {},
  };
}

/** When something was first seen, and by which code it was started. */
export interface Start {
  time: number;
  /** It began before it was seen. */
  isEarlier: boolean;
  stack?: Error;
}

export const earlierStart = (): Start => ({ time: timers.now(), isEarlier: true });

const maxStacksPerSecond = 200;

/** Returns a function that notes a start. A stack costs the app some time, so most of a burst gets none. */
export function createStartNoter(label: string): () => Start {
  let second = 0;
  let captured = 0;
  return () => {
    const time = timers.now();
    if (time - second >= 1_000) [second, captured] = [time, 0];
    return {
      time,
      isEarlier: false,
      stack: captured++ < maxStacksPerSecond ? captureStack(label) : undefined,
    };
  };
}

export function ageOf({ time, isEarlier }: Start): Age {
  return { ms: Math.max(0, Math.floor(timers.now() - time)), isMinimum: isEarlier };
}

const objectKeys = new WeakMap<object, number>();
let lastKey = 0;

/** Returns a row key that stays the same for one object or id. */
export function keyOf(kind: WaitKind, id: unknown): string {
  if (Object(id) !== id) return `${kind} ${String(id)}`;
  if (!objectKeys.has(id as object)) objectKeys.set(id as object, ++lastKey);
  return `${kind} #${objectKeys.get(id as object)}`;
}
