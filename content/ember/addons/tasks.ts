// Reads the tasks of ember-concurrency 2 to 5. Their state is taken from the scheduler and the executors, which keep
// it in plain fields, so that reading it tracks nothing and initialises nothing.
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { evaluatedModule } from '../modules.ts';
import {
  baseDescriptor,
  dataProperty,
  firstArrayProperty,
  hasMethod,
  isObject,
  objectProperty,
  sourceOf,
  stringProperty,
} from '../reflect.ts';

/** One run of a task. */
export interface TaskInstance {
  object: object;
  /** This identifies the run, because the app gets a Proxy of the instance for an encapsulated task. */
  executor: object;
  task: object;
  name: string;
  state: 'waiting' | 'running' | 'finished' | 'failed' | 'cancelled' | 'dropped';
  args: unknown;
  value: unknown;
  error: unknown;
  cancelReason: string | undefined;
}

/** A task, or a group of tasks that share one scheduler. */
export interface Task {
  object: object;
  name: string;
  isGroup: boolean;
  /** The component, service or route that has the task. */
  owner: object | undefined;
  /** A task has failed if it is at rest and the last run to end threw. */
  state: 'running' | 'queued' | 'failed' | 'idle';
  /** The runs that are running or waiting, oldest first. */
  unfinished: TaskInstance[];
  /** Returns a public field such as `performCount` or `lastErrored`. */
  field(key: string): unknown;
  /** Returns how the task treats a run beyond its limit, or `undefined` if it has no limit. */
  policy(): { name: 'drop' | 'keepLatest' | 'restartable' | 'enqueue'; maxConcurrency: number } | undefined;
}

export function isTask(object: object): boolean {
  return hasMethod(object, 'cancelAll') && Array.isArray(dataProperty(object, 'scheduler', 'taskInstances'));
}

const nameOf = (task: object): string => stringProperty(task, 'name') ?? '<unknown>';

function instanceStateOf(state: object): TaskInstance['state'] {
  const is = (key: string): boolean => dataProperty(state, key) === true;
  if (is('isCanceled')) return is('hasStarted') ? 'cancelled' : 'dropped';
  if (is('isFinished')) return is('isError') ? 'failed' : 'finished';
  return is('hasStarted') ? 'running' : 'waiting';
}

export function readTaskInstance(object: unknown): TaskInstance | undefined {
  const executor = objectProperty(object, 'executor');
  const state = objectProperty(executor, 'state');
  const task = state && objectProperty(object, 'task');
  if (!isObject(object) || !executor || !state || !task || !isTask(task)) return undefined;
  return {
    object,
    executor,
    task,
    name: nameOf(task),
    state: instanceStateOf(state),
    args: dataProperty(object, 'args'),
    value: dataProperty(state, 'value'),
    error: dataProperty(state, 'error'),
    cancelReason: stringProperty(state, 'cancelReason'),
  };
}

type MakeReducer = (running: number, queued: number) => { step(): { reason?: string } };

/** A minified policy has no name, so it is asked what it would do with three runs. It names itself when it cancels one. */
function policyOf(task: object): ReturnType<Task['policy']> {
  const policy = objectProperty(task, 'scheduler', 'schedulerPolicy');
  const maxConcurrency = dataProperty(policy, 'maxConcurrency');
  const makeReducer = dataProperty(policy, 'makeReducer');
  // A policy of the app's own is not run.
  const isBuiltIn = /return new [\w$]+\([^)]*this\.maxConcurrency[^)]*\);?\s*}$/.test(sourceOf(makeReducer));
  if (typeof maxConcurrency !== 'number' || !isBuiltIn) return undefined;
  const reasons = tryRead(() => {
    const reducer = (makeReducer as MakeReducer).call({ maxConcurrency: 1 }, 3, 0);
    return [reducer.step(), reducer.step(), reducer.step()].map(({ reason }) => reason).join();
  });
  if (reasons === undefined) return undefined;
  const name = (['drop', 'keepLatest', 'restartable'] as const).find((each) => reasons.includes(`'${each}'`));
  return { name: name ?? 'enqueue', maxConcurrency };
}

export function readTask(app: App, object: object): Task | undefined {
  if (!isTask(object)) return undefined;
  // A tracked field has no value before its first use. Its default is then on the base class.
  const field = (key: string): unknown =>
    (app.objects.peek(object, key) ?? baseDescriptor(object, key))?.value;
  const guid = stringProperty(object, 'guid') ?? '';
  const unfinished = firstArrayProperty(objectProperty(object, 'scheduler'), 'taskInstances')
    .flatMap((each) => readTaskInstance(each) ?? [])
    // The tasks of a group share a scheduler, and each has the ids of itself and of its groups.
    .filter(({ task, state }) => ['running', 'waiting'].includes(state) && dataProperty(task, 'guids', guid));

  function stateOf(): Task['state'] {
    if (unfinished.length > 0)
      return unfinished.some(({ state }) => state === 'running') ? 'running' : 'queued';
    return readTaskInstance(field('lastComplete'))?.state === 'failed' ? 'failed' : 'idle';
  }

  return {
    object,
    name: nameOf(object),
    isGroup: !hasMethod(object, 'perform'),
    owner: objectProperty(object, 'context'),
    state: stateOf(),
    unfinished,
    field,
    policy: () => policyOf(object),
  };
}

/** Versions before 2 have another scheduler, in a module of this name. */
export const hasUnreadableTasks = (): boolean =>
  evaluatedModule('ember-concurrency/-scheduler') !== undefined &&
  evaluatedModule('ember-concurrency/-private/task') === undefined;

const cancelReason = 'it was cancelled in Emberscope';

/** Cancels one run, or every run of a task. Their `finally` blocks run, so call this only at the user's request. */
export function cancelTask(app: App, object: object): void {
  if (readTaskInstance(object))
    app.run(() => (object as { cancel(reason: string): void }).cancel(cancelReason));
  else if (isTask(object))
    app.run(
      () => void (object as { cancelAll(options: object): unknown }).cancelAll({ reason: cancelReason }),
    );
  else throw new Error('This is not a task or a run of one.');
}

const shortReasons: [RegExp, string][] = [
  [/'drop' Task/, 'the task was already running, and its policy is drop'],
  [/'keepLatest' Task/, 'a newer run took its place in the queue, and the policy is keepLatest'],
  [/'restartable' Task/, 'the task was performed again, and its policy is restartable'],
  [/^the object it lives on was destroyed/, 'its owner was destroyed'],
];

/** Says why a run was cancelled or dropped, in words that follow "because". */
export function cancelReasonOf({ executor, task, state }: TaskInstance): string | undefined {
  if (state !== 'cancelled' && state !== 'dropped') return undefined;
  const kind = stringProperty(executor, 'cancelRequest', 'kind');
  if (kind === 'parent_cancel') return 'the task that waited for it was cancelled';
  if (kind === 'yielded') return 'a task that it waited for was cancelled';
  const reason = stringProperty(executor, 'cancelRequest', 'reason');
  // The addon itself calls `cancel()` on a run that is performed on a destroyed owner.
  const isAlive = tryRead((): unknown => Reflect.get(task, '_isAlive'));
  if (state === 'dropped' && isAlive === false && reason?.startsWith('.cancel()'))
    return 'its owner was destroyed';
  return shortReasons.find(([pattern]) => pattern.test(reason ?? ''))?.[1] ?? reason;
}
