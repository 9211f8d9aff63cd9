import { watchTasks } from '../addons/task-tracker.ts';
import { cancelReasonOf, type TaskInstance } from '../addons/tasks.ts';
import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import type { TaskEvent, TimelineEvent } from './events.ts';
import type { Trace } from './trace.ts';

/** A task that performs itself again, as a poll does, would nest without end. Its runs are listed side by side. */
function parentFor(name: string, cause: TimelineEvent | undefined): TimelineEvent | undefined {
  for (let event = cause; event; event = event.parent)
    if (event.kind === 'task' && event.name() === name) return event.parent;
  return cause;
}

/** Reports each run of a task. A task's code is known to be its own even after an `await`, so its effects nest in it. */
export function watchTaskRuns(app: App, trace: Trace, nameOf: (task: object) => () => string): Stop {
  const watchStart = performance.now();
  /** The keys are executors. */
  const events = new WeakMap<object, TaskEvent>();

  function begin(run: TaskInstance, isJoinedLate: boolean): TaskEvent {
    const name = nameOf(run.task);
    const args = Array.isArray(run.args) ? Array.from<unknown>(run.args) : [];
    const details = { name, run: run.object, args, outcome: 'waiting' } as const;
    const event = isJoinedLate
      ? trace.begin('task', { ...details, isJoinedLate, start: watchStart }, null)
      : trace.begin('task', details, parentFor(name(), trace.cause()) ?? null);
    events.set(run.executor, event);
    return event;
  }

  return watchTasks(app, {
    onPerform: (run) => void begin(run, false),
    onStep(run) {
      const event = events.get(run.executor) ?? begin(run, true);
      if (event.outcome === 'waiting') event.outcome = 'running';
      return (step) => trace.runInside(event, step);
    },
    onEnd(run) {
      const { state: outcome, value, error } = run;
      trace.finish(events.get(run.executor) ?? begin(run, true), {
        outcome,
        value: outcome === 'failed' ? error : outcome === 'finished' ? value : undefined,
        reason: cancelReasonOf(run),
      });
    },
  }).stop;
}
