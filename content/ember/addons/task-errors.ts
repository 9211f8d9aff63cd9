import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import { type Stop, stopAll } from '../patch.ts';
import { dataProperty, isObject, stringProperty } from '../reflect.ts';
import { watchTasks } from './task-tracker.ts';
import { readTask, readTaskInstance, type TaskInstance } from './tasks.ts';

/** `ignored` means that no code waited for the run, and `uncaught` that some did, but did not catch its error. */
export type Unhandled = 'ignored' | 'uncaught';

/** The addon sets this flag once code has awaited or yielded the run, or called its `then` or `catch`. */
const isIgnored = ({ executor }: TaskInstance): boolean =>
  dataProperty(executor, 'asyncErrorsHandled') !== true;

const hasFailed = (run: TaskInstance | undefined): run is TaskInstance =>
  run?.state === 'failed' && stringProperty(run.error, 'name') !== 'TaskCancelation';

/**
 * Reports each run whose error nothing handled. An error that passed through several tasks is reported for the one that
 * threw it. `defer` must run its work in a later task, by when the addon has also decided.
 */
export function watchUnhandledTaskErrors(
  app: App,
  defer: (work: () => void) => void,
  listener: (run: TaskInstance, how: Unhandled) => void,
): Stop {
  const firstRuns = new WeakMap<object, TaskInstance>();
  const reported = new WeakSet<object>();
  const listeners = new AbortController();
  const firstRunOf = (error: unknown): TaskInstance | undefined =>
    isObject(error) ? firstRuns.get(error) : undefined;

  function report(run: TaskInstance | undefined, how: Unhandled): void {
    if (!run || listeners.signal.aborted || reported.has(run.executor)) return;
    reported.add(run.executor);
    listener(run, how);
  }

  function reportIfIgnored(run: TaskInstance): void {
    const first = firstRunOf(run.error) ?? run;
    if (isIgnored(run)) report(first, first === run ? 'ignored' : 'uncaught');
  }

  function onUncaught(error: unknown): void {
    const run = firstRunOf(error);
    catchFault(() => report(run, run && isIgnored(run) ? 'ignored' : 'uncaught'));
  }

  addEventListener('error', ({ error }) => onUncaught(error), { signal: listeners.signal });
  addEventListener('unhandledrejection', ({ reason }) => onUncaught(reason), { signal: listeners.signal });
  const watch = watchTasks(app, {
    onEnd(run) {
      if (!hasFailed(run)) return;
      if (isObject(run.error) && !firstRuns.has(run.error)) firstRuns.set(run.error, run);
      defer(() => catchFault(() => reportIfIgnored(run)));
    },
    // A task keeps its last failed run, so an error from before the panel opened is found too.
    onTask(task) {
      const run = readTaskInstance(readTask(app, task)?.field('lastErrored'));
      if (hasFailed(run)) defer(() => catchFault(() => reportIfIgnored(run)));
    },
  });
  return stopAll([() => listeners.abort(), watch.stop]);
}
