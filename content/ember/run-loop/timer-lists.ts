// Finds the three arrays in which Backburner keeps its timers. Up to Ember 1.8 some of them are module variables.
import { tryRead } from '../faults.ts';
import { type Method, unwrapped, withReplacedProperty } from '../patch.ts';
import { dataProperty } from '../reflect.ts';
import type { RunLoop } from './run-loop.ts';

const listNames = { later: '_timers', debounce: '_debouncees', throttle: '_throttlers' } as const;
export type TimerList = keyof typeof listNames;

function doNothing(): void {}

/** Asks for a timer, and aborts the call at the moment when the timer would be added. The result is that array. */
function findHiddenList(runLoop: RunLoop, list: TimerList): unknown[] | undefined {
  const method = unwrapped(dataProperty(runLoop, list === 'later' ? 'setTimeout' : list)) as Method;
  const args = list === 'throttle' ? [runLoop, doNothing, 1, false] : [runLoop, doNothing, 1];
  const found = new Set<unknown[]>();
  function abort(this: unknown[]): never {
    found.add(this);
    throw found;
  }
  // A debounce starts a native timer first.
  withReplacedProperty(window, 'setTimeout', doNothing, () =>
    withReplacedProperty(Array.prototype, list === 'later' ? 'splice' : 'push', abort, () =>
      tryRead(() => method.apply(runLoop, args)),
    ),
  );
  return [...found][0];
}

const hiddenLists = new WeakMap<RunLoop, Map<TimerList, unknown[] | undefined>>();

/** From Ember 3.4 there is only the `later` list, which holds all timers. */
export function timerListOf(runLoop: RunLoop, list: TimerList): unknown[] | undefined {
  const exposed = dataProperty(runLoop, listNames[list]);
  if (Array.isArray(exposed)) return exposed as unknown[];
  if (dataProperty(runLoop, listNames.later)) return undefined;
  const hidden = hiddenLists.get(runLoop) ?? new Map<TimerList, unknown[] | undefined>();
  hiddenLists.set(runLoop, hidden);
  if (!hidden.has(list)) hidden.set(list, findHiddenList(runLoop, list));
  return hidden.get(list);
}
