import { objectProperty } from '../../../ember/reflect.ts';
import { isLeftOpen, type RunLoop, runLoopOf } from '../../../ember/run-loop/run-loop.ts';
import {
  callsMadeSoFar,
  canListTimers,
  countTimers,
  pendingTimerIds,
  pendingTimers,
  type Timer,
  type TimerCall,
  type TimerRequest,
  watchTimers,
} from '../../../ember/run-loop/timers.ts';
import type { Scope } from '../../runtime/scope.ts';
import { methodNameOf } from './names.ts';
import {
  ageOf,
  blindSource,
  createStartNoter,
  earlierStart,
  keyOf,
  type Start,
  type Wait,
  type WaitSource,
} from './source.ts';
import { type CurrentTask, taskNameOf } from './tasks.ts';

interface TimerNote extends Start, Omit<TimerRequest, 'id'> {
  /** The task that was running when the timer was set, as it is for a `timeout()`. */
  run?: ReturnType<CurrentTask>;
}

/** The notes of timers that have fired are removed on each read, and here while nothing reads. */
const maxStaleNotes = 500;

const unreachable =
  'Timers are not listed, because Ember’s run loop was not caught as the page loaded. Reloading the page may help.';

const openRunLoop: Wait = {
  key: 'timer open run loop',
  name: 'An open run loop',
  detail: 'begin() was called, and end() was not',
  objects: () => ({}),
};

function watchedSource({ app, values }: Scope, runLoop: RunLoop, currentTask: CurrentTask): WaitSource {
  const noteStart = createStartNoter('Timer set');
  const watchStart = earlierStart();
  const earlierCalls = callsMadeSoFar(runLoop);
  let notes = new Map<unknown, TimerNote>();
  /** The notes are known to be of pending timers if this has not changed. */
  let countAtPrune = 0;

  function prune(): void {
    const ids = pendingTimerIds(runLoop);
    const kept = new Map<unknown, TimerNote>();
    for (const id of ids) {
      const note = notes.get(id);
      if (note) kept.set(id, note);
    }
    notes = kept;
    countAtPrune = ids.length;
  }

  const stop = watchTimers(runLoop, ({ id, ...request }) => {
    if (notes.has(id)) return;
    notes.set(id, { ...request, ...noteStart(), run: currentTask() });
    countAtPrune++;
    if (notes.size > maxStaleNotes + 2 * countTimers(runLoop)) prune();
  });

  function count(): number {
    const timers = countTimers(runLoop);
    if (notes.size > 0 && timers !== countAtPrune) prune();
    return timers + Number(isLeftOpen(runLoop));
  }

  /** A timer from before the panel opened does not say which call made it, so this lists those that may have. */
  function possibleCalls({ call, isLeading }: Timer): TimerCall[] {
    return call ? [call] : earlierCalls.filter((each) => !isLeading || each !== 'later');
  }

  function describe(timer: Timer): Wait {
    const note = notes.get(timer.id);
    const { target = note?.target, method = note?.method } = timer;
    const task = target ? undefined : note?.run?.task;
    const name = method ? methodNameOf(app, target, method) : 'A function that Ember keeps out of sight';
    const calls = note ? [note.call] : possibleCalls(timer);
    const age = ageOf(note ?? watchStart);
    const leftMs = timer.dueAt === undefined ? note && note.waitMs - age.ms : timer.dueAt - Date.now();
    // The callback of `timeout()` has no name and only resumes the task, and its own stack has none of the app's frames.
    const isTimeout = task && /\.(next|proceed)\(/.test(name);
    const stack = (isTimeout ? note?.run?.stack : undefined) ?? note?.stack ?? timer.stack;
    const owner = target ?? objectProperty(task, 'context');
    return {
      key: keyOf('timer', timer.id),
      name: isTimeout ? `timeout() in ${taskNameOf(app, task)}` : name,
      detail: [calls.join(' or '), timer.isLeading && 'has run, and blocks further calls']
        .filter(Boolean)
        .join(' · '),
      age,
      leftMs: leftMs === undefined ? undefined : Math.max(0, leftMs),
      stack: stack && (() => stack),
      objects: () => ({ subject: method && values.preview(method), owner: owner && values.preview(owner) }),
    };
  }

  return {
    kind: 'timer',
    count,
    list() {
      const pending = pendingTimers(runLoop);
      const size = count();
      return {
        size,
        at(index) {
          const timer = pending.at(index);
          return timer ? describe(timer) : openRunLoop;
        },
      };
    },
    holdsSettled: () => true,
    coverage: () =>
      canListTimers(runLoop)
        ? { isRead: true }
        : {
            isRead: false,
            limitation: 'Timers are not listed, because this run loop keeps them in an unknown way.',
          },
    stop,
  };
}

export function timerSource(scope: Scope, currentTask: CurrentTask): WaitSource {
  const runLoop = runLoopOf(scope.app);
  return runLoop ? watchedSource(scope, runLoop, currentTask) : blindSource('timer', unreachable);
}
