import { type TaskRun, waitLimits } from '../../../../extension/protocol/waiting.ts';
import { type EndedRuns, earlierEndedRuns } from '../../../ember/addons/task-counts.ts';
import { searchTasks } from '../../../ember/addons/task-search.ts';
import { watchTasks } from '../../../ember/addons/task-tracker.ts';
import { hasUnreadableTasks, readTask, type Task, type TaskInstance } from '../../../ember/addons/tasks.ts';
import type { App } from '../../../ember/app.ts';
import { objectProperty, stringProperty } from '../../../ember/reflect.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { ownerNameOf } from './names.ts';
import {
  ageOf,
  createStartNoter,
  earlierStart,
  keyOf,
  type Start,
  type Wait,
  waitsOf,
  type WaitSource,
} from './source.ts';

/** While no run starts or ends, only garbage collection can change the number of tasks. */
const recountMs = 10_000;

export function taskNameOf(app: App, task: object): string {
  const owner = objectProperty(task, 'context');
  const name = stringProperty(task, 'name') ?? '<unknown>';
  return owner ? `${ownerNameOf(app, owner)}.${name}` : name;
}

function detailOf(task: Task, { dropped, cancelled, isExact }: EndedRuns): string {
  const policy = task.policy();
  const running = task.unfinished.filter(({ state }) => state === 'running').length;
  const queued = task.unfinished.length - running;
  const atLeast = isExact ? '' : 'at least ';
  return [
    policy
      ? `${policy.name}${policy.maxConcurrency > 1 ? `, up to ${policy.maxConcurrency}` : ''}`
      : undefined,
    running > 0 && `${running} running`,
    queued > 0 && `${queued} queued`,
    dropped > 0 && `${atLeast}${dropped} dropped`,
    cancelled > 0 && `${atLeast}${cancelled} cancelled`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The task whose code is running, and the stack that performed it. */
export type CurrentTask = () => { task: object; stack: Error | undefined } | undefined;

export function taskSource({ app, values, sawBoot }: Scope): WaitSource & { currentTask: CurrentTask } {
  const noteStart = createStartNoter('Task performed');
  /** The keys are executors. */
  const starts = new WeakMap<object, Start>();
  const endedRuns = new WeakMap<object, EndedRuns>();

  let lastCount: { size: number; time: number } | undefined;

  function endedRunsOf(task: object): EndedRuns {
    const counts = endedRuns.get(task) ?? earlierEndedRuns(app, task);
    endedRuns.set(task, counts);
    return counts;
  }

  function begin({ task, executor }: TaskInstance, start: Start): void {
    lastCount = undefined;
    endedRunsOf(task);
    starts.set(executor, start);
  }

  const watch = watchTasks(app, {
    onPerform: (run) => begin(run, noteStart()),
    onFound: (run) => begin(run, earlierStart()),
    onEnd({ task, executor, state }) {
      lastCount = undefined;
      starts.delete(executor);
      if (state === 'dropped' || state === 'cancelled') endedRunsOf(task)[state]++;
    },
  });
  const watchStart = earlierStart();
  const startOf = ({ executor }: TaskInstance): Start => starts.get(executor) ?? watchStart;

  function describeRun(run: TaskInstance): TaskRun {
    const args: unknown[] = Array.isArray(run.args) ? run.args.slice(0, waitLimits.args) : [];
    return {
      subject: values.preview(run.object),
      state: run.state === 'running' ? 'running' : 'queued',
      args: args.map((each) => values.preview(each)),
      age: ageOf(startOf(run)),
    };
  }

  function describe(object: object): Wait | undefined {
    const task = readTask(app, object);
    if (!task) return undefined;
    const start = task.unfinished[0] && startOf(task.unfinished[0]);
    return {
      key: keyOf('task', object),
      name: taskNameOf(app, object),
      // A restarted run leaves the scheduler at once, but its `finally` block may still be waiting.
      detail: start ? detailOf(task, endedRunsOf(object)) : 'being cancelled',
      age: start && ageOf(start),
      stack: start?.stack && (() => start.stack),
      objects: () => ({
        subject: values.preview(object),
        owner: task.owner && values.preview(task.owner),
        runs: task.unfinished.slice(0, waitLimits.runs).map(describeRun),
      }),
    };
  }

  return {
    kind: 'task',
    count() {
      if (!lastCount || timers.now() - lastCount.time > recountMs)
        lastCount = { size: watch.activeTasks().length, time: timers.now() };
      return lastCount.size;
    },
    list: () => waitsOf(watch.activeTasks(), describe),
    holdsSettled: () => false,
    coverage: () =>
      hasUnreadableTasks()
        ? {
            isRead: false,
            limitation: 'Tasks are not listed, because this ember-concurrency is older than version 2.',
          }
        : { isRead: true },
    findEarlier: sawBoot ? undefined : () => searchTasks(app, watch.add),
    currentTask() {
      const run = watch.currentRun();
      return run && { task: run.task, stack: startOf(run).stack };
    },
    stop: watch.stop,
  };
}
