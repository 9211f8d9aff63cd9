import { tryRead } from '../faults.ts';
import { after, type Stop, stopAll } from '../patch.ts';
import { dataProperty, isObject } from '../reflect.ts';
import type { RunLoop } from './run-loop.ts';
import { timerListOf } from './timer-lists.ts';

export type TimerCall = 'later' | 'next' | 'debounce' | 'throttle';

export interface Timer {
  /** This stays the same for as long as the timer is pending. */
  id: unknown;
  /** It is known here only where each kind has its own list. `watchTimers` reports it for every new timer. */
  call?: TimerCall;
  /** The time by `Date.now()`. Before Ember 3.4 it is not kept for a debounce or a throttle. */
  dueAt?: number;
  /** Before Ember 3.2 a `later` hides its target and method in a closure. */
  target?: object;
  method?: object;
  /** A leading debounce or throttle has called its method already, and only blocks further calls. */
  isLeading?: boolean;
  /** The error that Backburner makes when its `DEBUG` is on, as it is in tests. */
  stack?: Error;
}

/** A copy of the pending timers. Each `Timer` is made only when it is asked for. */
export interface Timers {
  size: number;
  at(index: number): Timer | undefined;
}

const objectOrNothing = (value: unknown): object | undefined => (isObject(value) ? value : undefined);

/** An entry is a time and a function or, in newer versions, a time, an id, a target, a method, arguments and a stack. */
const laterWidth = (list: unknown[]): number => (typeof list[1] === 'function' ? 2 : 6);

/** An entry is an array, or a target, a method, perhaps arguments, and the id of a native timer. */
function debounceWidth(list: unknown[]): number {
  if (typeof list[1] !== 'function' && typeof list[1] !== 'string') return 1;
  return typeof list[2] === 'number' ? 3 : 4;
}

function laterTimer([dueAt, id, target, method, args, stack]: unknown[]): Timer {
  return {
    id,
    call: typeof id === 'function' ? 'later' : undefined,
    dueAt: Number.isFinite(dueAt) ? (dueAt as number) : undefined,
    target: objectOrNothing(target),
    method: objectOrNothing(method),
    isLeading: Array.isArray(args) && Object.isFrozen(args),
    stack: stack instanceof Error ? stack : undefined,
  };
}

/** The ids of native timers may equal those of Backburner's own. */
const debounceId = (id: unknown): unknown => (typeof id === 'number' ? `native ${id}` : id);

function targetAndMethod([first, second]: unknown[]): Pick<Timer, 'target' | 'method'> {
  const method = typeof second === 'string' ? dataProperty(first, second) : second;
  return typeof method === 'function'
    ? { target: objectOrNothing(first), method }
    : { method: objectOrNothing(first) };
}

function debounceTimer(call: TimerCall, entry: unknown[]): Timer {
  const parts = entry.length === 1 && Array.isArray(entry[0]) ? (entry[0] as unknown[]) : entry;
  return { id: debounceId(entry.at(-1)), call, ...targetAndMethod(parts) };
}

interface Layout {
  list: unknown[];
  width: number;
  read: (entry: unknown[]) => Timer;
}

function layoutsOf(runLoop: RunLoop): Layout[] {
  return (['debounce', 'throttle', 'later'] as const).flatMap((name): Layout[] => {
    const list = timerListOf(runLoop, name);
    if (!list?.length) return [];
    if (name === 'later') return [{ list, width: laterWidth(list), read: laterTimer }];
    return [{ list, width: debounceWidth(list), read: (entry) => debounceTimer(name, entry) }];
  });
}

const sizeOf = (layouts: Layout[]): number =>
  layouts.reduce((sum, { list, width }) => sum + Math.floor(list.length / width), 0);

export const canListTimers = (runLoop: RunLoop): boolean => timerListOf(runLoop, 'later') !== undefined;

export const countTimers = (runLoop: RunLoop): number => sizeOf(layoutsOf(runLoop));

/** Lists the timers, with the soonest first. */
export function pendingTimers(runLoop: RunLoop): Timers {
  const layouts = layoutsOf(runLoop).map((layout) => ({ ...layout, list: layout.list.slice() }));
  return {
    size: sizeOf(layouts),
    at(index) {
      let rest = index;
      for (const { list, width, read } of layouts) {
        if (rest * width < list.length) return read(list.slice(rest * width, (rest + 1) * width));
        rest -= Math.floor(list.length / width);
      }
      return undefined;
    },
  };
}

/** Lists only the ids, which is much cheaper than reading each timer. */
export function pendingTimerIds(runLoop: RunLoop): unknown[] {
  const ids: unknown[] = [];
  for (const { list, width, read } of layoutsOf(runLoop))
    for (let start = 0; start < list.length; start += width)
      ids.push(read === laterTimer ? list[start + 1] : debounceId(list[start + width - 1]));
  return ids;
}

/** A timer does not record which call made it, but Backburner counts its calls. This lists those that were ever made. */
export function callsMadeSoFar(runLoop: RunLoop): TimerCall[] {
  const counters = tryRead((): unknown => Reflect.get(runLoop, 'counters'));
  return (['later', 'debounce', 'throttle'] as const).filter((call) => dataProperty(counters, call) !== 0);
}

/** What the app asked for. The id is that of the `Timer`, which exists already if a debounce or throttle is repeated. */
export interface TimerRequest extends Pick<Timer, 'id' | 'target' | 'method'> {
  call: TimerCall;
  waitMs: number;
}

/** The listener runs inside each call that asks for a timer. It may be called twice for one. */
export function watchTimers(runLoop: RunLoop, listener: (request: TimerRequest) => void): Stop {
  function report(name: 'later' | 'debounce' | 'throttle', args: unknown[], result: unknown): void {
    const ownList = name === 'later' ? undefined : timerListOf(runLoop, name);
    // In Ember 1.0 a debounce returns nothing.
    const id = ownList ? debounceId(result ?? ownList.at(-1)) : result;
    const waitMs = args.findLast((each) => typeof each === 'number') ?? 0;
    // Ember's `next` is a `later` of one millisecond.
    const call = name === 'later' && args.at(-1) === 1 ? 'next' : name;
    if (id !== undefined) listener({ id, call, waitMs, ...targetAndMethod(args) });
  }
  const methods = {
    setTimeout: 'later',
    later: 'later',
    debounce: 'debounce',
    throttle: 'throttle',
  } as const;
  return stopAll(
    Object.entries(methods).map(([method, name]) =>
      after(runLoop, method, (_runLoop, args, result) => report(name, args, result)),
    ),
  );
}
