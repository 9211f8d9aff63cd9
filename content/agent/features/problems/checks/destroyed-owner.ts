import { isDestroyedObject } from '../../../../ember/objects/destruction.ts';
import { objectProperty } from '../../../../ember/reflect.ts';
import { runLoopOf } from '../../../../ember/run-loop/run-loop.ts';
import { pendingTimers } from '../../../../ember/run-loop/timers.ts';
import { timers } from '../../../runtime/timers.ts';
import { methodNameOf } from '../../waiting/names.ts';
import { taskNameOf } from '../../waiting/tasks.ts';
import type { Check, Finding } from '../check.ts';
import type { CheckContext } from '../check-context.ts';
import { objectLink } from '../links.ts';
import { watchedTasks } from '../watched-tasks.ts';

type Findings = Generator<Finding | void, void, void>;

/** A short debounce or a task's `finally` block often outlives its owner by a moment, and that is normal. */
const graceMs = 1_000;

/** When each destroyed object was first seen to have work pending. */
const createFirstSightings = (): WeakMap<object, number> => new WeakMap();

function isLongDestroyed({ app, scope }: CheckContext, owner: object): boolean {
  if (!isDestroyedObject(app.application, owner)) return false;
  const sightings = scope.shared(createFirstSightings);
  const first = sightings.get(owner) ?? timers.now();
  sightings.set(owner, first);
  return timers.now() - first >= graceMs;
}

function* timerFindings(context: CheckContext): Findings {
  const runLoop = runLoopOf(context.app);
  if (!runLoop) return;
  const pending = pendingTimers(runLoop);
  for (let index = 0; index < pending.size; index++) {
    const { target, method, isLeading } = pending.at(index) ?? {};
    // A leading debounce or throttle has called its method already.
    if (target && method && !isLeading && isLongDestroyed(context, target)) {
      const name = methodNameOf(context.app, target, method);
      yield {
        key: `timer ${name}`,
        what: `A run-loop timer will call \`${name}\`, whose owner has been destroyed`,
        why: 'Ember does not cancel a timer when its target is destroyed. The timer keeps that object in memory, runs its code after the cleanup, and makes `settled()` wait.',
        change: 'Keep what `later` or `debounce` returns, and pass it to `cancel` in `willDestroy`.',
        links: [objectLink('the owner', target), objectLink('the method', method)],
      };
    } else if (index % 100 === 0) yield;
  }
}

function* taskFindings(context: CheckContext): Findings {
  const watched = context.scope.shared(watchedTasks);
  for (const { name, count, run } of watched.performedTooLate)
    yield {
      key: `task ${name()}`,
      what: `The task \`${name()}\` was performed${count > 1 ? ` ${count} times` : ''} after its owner was destroyed`,
      why: 'ember-concurrency drops such a run, so its code never ran. A listener, timer or promise of the owner’s has outlived it.',
      change:
        'End whatever performs it in `willDestroy`. If the work must outlive the owner, move the task to a service.',
      links: [objectLink('the run', run)],
    };
  for (const task of watched.activeTasks()) {
    const owner = objectProperty(task, 'context');
    const name = owner && isLongDestroyed(context, owner) ? taskNameOf(context.app, task) : undefined;
    yield name === undefined
      ? undefined
      : {
          key: `task ${name}`,
          what: `The task \`${name}\` is still running, but its owner has been destroyed`,
          why: 'ember-concurrency cancelled the run with its owner, but a `finally` block that waits keeps it going.',
          change: 'Do not wait in the `finally` block, or move that work to a service.',
          links: [objectLink('the task', task), objectLink('the owner', owner)],
        };
  }
}

export const destroyedOwner: Check = {
  name: 'destroyed-owner',
  title: 'Timers and tasks whose owner has been destroyed',
  severity: 'warning',
  dependsOn: ['tasks', 'pendingWork'],
  *find(context) {
    yield* timerFindings(context);
    yield* taskFindings(context);
  },
};
