// ember-concurrency keeps no list of its tasks, so this keeps one of those that have unfinished runs.
import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import { after, around, before, type Stop, stopAll } from '../patch.ts';
import {
  dataProperty,
  firstArrayProperty,
  isObject,
  objectProperty,
  privateProperty,
  prototypesDefining,
} from '../reflect.ts';
import { defineDataProperty, installAccessor } from '../traps.ts';
import { weakRefOf } from '../weak-refs.ts';
import { isTask, readTaskInstance, type TaskInstance } from './tasks.ts';

/** Each of these methods runs inside a call that the app makes. */
export interface TaskListener {
  /** Called for each `perform`, before the run is started, queued or dropped. */
  onPerform?(run: TaskInstance): void;
  /** Called for an unfinished run that began before the tracker knew of its task. */
  onFound?(run: TaskInstance): void;
  /** Called when a run has finished, failed, or been dropped or cancelled. */
  onEnd?(run: TaskInstance): void;
  /** Called once for each task, when the tracker first knows of it. */
  onTask?(task: object): void;
  /** Called before a run's code takes a step. The function that it returns must run that step, and return its result. */
  onStep?(run: TaskInstance): (step: () => unknown) => unknown;
}

export interface TaskWatch {
  /** Lists the app's tasks that have unfinished runs, oldest first. */
  activeTasks(): object[];
  /** Starts to follow a task that a search has found. */
  add(task: object): void;
  /** Returns the run whose code is on the call stack, or which is starting to wait for what it has yielded. */
  currentRun(): TaskInstance | undefined;
  stop: Stop;
}

/** The constructors of a task and of a run both assign this key. */
const constructorKey = 'hasEnabledEvents';

/** The apps of a page share the addon's classes, and so they share one tracker. */
class TaskTracker {
  readonly listeners = new Map<TaskListener, App>();
  /** The number of unfinished runs of each task that has any. */
  readonly active = new Map<WeakRef<object>, number>();
  readonly stepping: unknown[] = [];
  readonly stops: Stop[] = [];
  /** Holds the prototypes that are wrapped, the schedulers that were read, and the executors of the known runs. */
  readonly #known = new WeakSet<object>();
  readonly #removeTrap = this.#installTrap();

  /** A bundle exports nothing, so without a task at hand the addon's classes are found when one is next constructed. */
  #installTrap(): Stop {
    if (constructorKey in Object.prototype) return () => {};
    const onConstruct = (object: object): void => {
      const task = objectProperty(object, 'task');
      if (task) this.add(task);
      // A task gets its scheduler later in its constructor.
      else queueMicrotask(() => catchFault(() => this.listeners.size > 0 && this.add(object)));
    };
    const remove = installAccessor(Object.prototype, constructorKey, {
      set(this: unknown, value: unknown): void {
        if (!isObject(this)) return;
        defineDataProperty(this, constructorKey, value);
        catchFault(() => onConstruct(this));
      },
    });
    this.stops.push(remove);
    return remove;
  }

  #isNew(object: object | undefined): object is object {
    if (!object || this.#known.has(object)) return false;
    this.#known.add(object);
    return true;
  }

  add(task: object): void {
    if (!isTask(task)) return;
    const scheduler = objectProperty(task, 'scheduler');
    if (!this.#isNew(scheduler)) return;
    const prototype = prototypesDefining(scheduler, 'perform').at(-1);
    if (this.#isNew(prototype)) {
      this.#removeTrap();
      this.stops.push(before(prototype, 'perform', (_scheduler, [run]) => this.#onPerform(run)));
    }
    for (const run of firstArrayProperty(scheduler, 'taskInstances')) this.#addRun(run, 'onFound');
    for (const [listener, app] of this.listeners)
      if (listener.onTask && belongsTo(app, task)) catchFault(() => listener.onTask?.(task));
  }

  #onPerform(run: unknown): void {
    const task = objectProperty(run, 'task');
    if (task) this.add(task);
    this.#addRun(run, 'onPerform');
  }

  #addRun(object: unknown, event: 'onPerform' | 'onFound'): void {
    const run = readTaskInstance(object);
    if (!run || !this.#isNew(run.executor)) return;
    this.#watchExecutors(run.executor);
    const isUnfinished = run.state === 'running' || run.state === 'waiting';
    if (isUnfinished) this.#count(run.task, 1);
    if (isUnfinished || event === 'onPerform') this.#notify(event, run);
    // A run on a destroyed owner is cancelled before it reaches the scheduler.
    if (!isUnfinished && event === 'onPerform') this.#notify('onEnd', run);
  }

  #watchExecutors(executor: object): void {
    const prototype = prototypesDefining(executor, 'proceedSync').at(-1);
    if (!this.#isNew(prototype)) return;
    this.stops.push(
      after(prototype, 'finalizeShared', (self) => this.#onEnd(self as object)),
      around(prototype, 'proceedSync', (proceed, self) => {
        // A task that no search can reach is found here, when it next takes a step.
        const task = this.#known.has(self as object)
          ? undefined
          : objectProperty(self, 'taskInstance', 'task');
        if (task) catchFault(() => this.add(task));
        this.stepping.push(self);
        try {
          return (catchFault(() => this.#wrapStep(self, proceed)) ?? proceed)();
        } finally {
          this.stepping.pop();
        }
      }),
    );
  }

  #wrapStep(executor: unknown, step: () => unknown): () => unknown {
    let wrapped = step;
    for (const [listener, app] of this.listeners) {
      const run = listener.onStep && readTaskInstance(dataProperty(executor, 'taskInstance'));
      // The addon also calls this for a run that has ended, and then does nothing.
      const wrap = run?.state === 'running' && belongsTo(app, run.task) && listener.onStep?.(run);
      const inner = wrapped;
      if (wrap) wrapped = () => wrap(inner);
    }
    return wrapped;
  }

  #onEnd(executor: object): void {
    const run = this.#known.has(executor) && readTaskInstance(dataProperty(executor, 'taskInstance'));
    if (!run) return;
    this.#count(run.task, -1);
    this.#notify('onEnd', run);
  }

  #count(task: object, change: number): void {
    const reference = weakRefOf(task);
    const count = (this.active.get(reference) ?? 0) + change;
    if (count > 0) this.active.set(reference, count);
    else this.active.delete(reference);
  }

  #notify(event: 'onPerform' | 'onFound' | 'onEnd', run: TaskInstance): void {
    for (const [listener, app] of this.listeners)
      if (listener[event] && belongsTo(app, run.task)) catchFault(() => listener[event]?.(run));
  }
}

const instancesByTask = new WeakMap<object, WeakRef<object> | undefined>();

/** A task belongs to every app of the page, unless its owner was created by one application instance. */
function belongsTo(app: App, task: object): boolean {
  if (!instancesByTask.has(task)) {
    const context = objectProperty(task, 'context');
    const owner = context && privateProperty(context, 'OWNER');
    const isInstance = isObject(owner) && objectProperty(owner, 'application');
    instancesByTask.set(task, isInstance ? weakRefOf(owner) : undefined);
  }
  const instance = instancesByTask.get(task);
  return !instance || instance.deref() === app.owner;
}

let shared: TaskTracker | undefined;

/** Reports the runs of an app's tasks. All listeners share the same wrappers and the same list. */
export function watchTasks(app: App, listener: TaskListener): TaskWatch {
  const tracker = (shared ??= new TaskTracker());
  tracker.listeners.set(listener, app);
  return {
    activeTasks() {
      const tasks: object[] = [];
      for (const reference of tracker.active.keys()) {
        const task = reference.deref();
        if (!task) tracker.active.delete(reference);
        else if (belongsTo(app, task)) tasks.push(task);
      }
      return tasks;
    },
    add: (task) => tracker.listeners.has(listener) && tracker.add(task),
    currentRun: () => readTaskInstance(dataProperty(tracker.stepping.at(-1), 'taskInstance')),
    stop() {
      if (!tracker.listeners.delete(listener) || tracker.listeners.size > 0) return;
      shared = undefined;
      stopAll(tracker.stops)();
    },
  };
}
