import { type Unhandled, watchUnhandledTaskErrors } from '../../../ember/addons/task-errors.ts';
import { type TaskWatch, watchTasks } from '../../../ember/addons/task-tracker.ts';
import type { TaskInstance } from '../../../ember/addons/tasks.ts';
import { isDestroyed } from '../../../ember/find-apps.ts';
import { isDestroyedObject } from '../../../ember/objects/destruction.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { messageOf, objectProperty } from '../../../ember/reflect.ts';
import { runLoopOf } from '../../../ember/run-loop/run-loop.ts';
import { countTimers } from '../../../ember/run-loop/timers.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { lastingTaskNameOf } from '../waiting/names.ts';

const maxNames = 50;
/** Nothing announces that an object is destroyed, so pending work is looked at this often, and less often if it is much. */
const scanIntervalMs = { least: 1_000, perItem: 1 };

/** What happened to the tasks of one name. The objects are weak snapshots from the newest time. */
interface TaskNote {
  name: () => string;
  count: number;
  run: unknown;
}

export interface TaskError extends TaskNote {
  how: Unhandled;
  message: string;
  error: unknown;
}

function note<Note extends TaskNote>(notes: Set<Note>, newest: Omit<Note, 'count'>): void {
  const earlier = [...notes].find(({ name }) => name() === newest.name());
  if (earlier) Object.assign(earlier, newest, { count: earlier.count + 1 });
  else if (notes.size < maxNames) notes.add({ ...newest, count: 1 } as Note);
}

/** What the checks need to know of an app's tasks and timers. */
export class WatchedTasks {
  /** This rises with every change to the two sets. */
  version = 0;
  readonly errors = new Set<TaskError>();
  readonly performedTooLate = new Set<TaskNote>();
  #watch: TaskWatch | undefined;
  #lastScan = 0;

  constructor(private readonly scope: Scope) {}

  activeTasks(): object[] {
    return this.#watch?.activeTasks() ?? [];
  }

  /** A change token. It stays the same while nothing is pending, and otherwise changes at intervals. */
  pendingToken(): number {
    const runLoop = runLoopOf(this.scope.app);
    const count = this.activeTasks().length + (runLoop ? countTimers(runLoop) : 0);
    const now = timers.now();
    if (count === 0) return 0;
    if (now - this.#lastScan >= scanIntervalMs.least + count * scanIntervalMs.perItem || this.#lastScan === 0)
      this.#lastScan = now;
    return this.#lastScan;
  }

  clear(): void {
    this.errors.clear();
    this.performedTooLate.clear();
    this.version++;
  }

  watch(): Stop {
    const { app } = this.scope;
    this.#watch = watchTasks(app, { onPerform: (run) => this.#onPerform(run) });
    const defer = (work: () => void): void => void timers.setTimeout(work, 0);
    return stopAll([
      this.#watch.stop,
      watchUnhandledTaskErrors(app, defer, (run, how) => this.#onError(run, how)),
    ]);
  }

  #onError({ task, object, error }: TaskInstance, how: Unhandled): void {
    const { app, values } = this.scope;
    note(this.errors, {
      name: lastingTaskNameOf(app, task),
      how,
      message: messageOf(error),
      error: weakSnapshot(error, values),
      run: weakSnapshot(object, values),
    });
    this.version++;
  }

  #onPerform({ task, object, state }: TaskInstance): void {
    const { app, values } = this.scope;
    // This has a minified owner's name looked up while that owner is still on the page.
    const name = lastingTaskNameOf(app, task);
    // The addon cancels a run on a destroyed owner before the run reaches its scheduler.
    const owner = state === 'dropped' && objectProperty(task, 'context');
    if (!owner || isDestroyed(app.owner) || !isDestroyedObject(app.application, owner)) return;
    note(this.performedTooLate, { name, run: weakSnapshot(object, values) });
    this.version++;
  }
}

export const watchedTasks = (scope: Scope): WatchedTasks => new WatchedTasks(scope);
