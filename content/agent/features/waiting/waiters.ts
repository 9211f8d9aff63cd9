import { clip } from '../../../../extension/protocol/limits.ts';
import { isObject, sourceOf } from '../../../ember/reflect.ts';
import { runningTestName } from '../../../ember/waiting/test-page.ts';
import {
  canListLegacyWaiters,
  countJQueryRequests,
  countWaiterItems,
  type FunctionWaiter,
  functionWaiters,
  isWaiting,
  labelOf,
  openWaiterItems,
  stackOfItem,
  type WaiterItem,
  watchWaiterItems,
} from '../../../ember/waiting/test-waiters.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { errorWithStack } from '../stacks/frames.ts';
import { ageOf, earlierStart, keyOf, type Start, type Wait, type WaitSource } from './source.ts';

function jQueryWaits(): Wait[] {
  const count = countJQueryRequests();
  const detail = count === 1 ? '1 request has not ended' : `${count} requests have not ended`;
  return count > 0 ? [{ key: 'waiter jQuery', name: 'jQuery.ajax', detail, objects: () => ({}) }] : [];
}

export function waiterSource({ app, values }: Scope): WaitSource {
  const starts = new WeakMap<object, Start>();
  const stacks = new WeakMap<object, Error>();
  const watch = watchWaiterItems((item) => starts.set(item, { time: timers.now(), isEarlier: false }));
  const watchStart = earlierStart();
  /** An item that began before the addon was seen may be younger than the watch. */
  let unseenSince = countWaiterItems() > 0 ? watchStart : undefined;

  function stackOf(open: WaiterItem): Error | undefined {
    const text = stacks.has(open.item) ? undefined : stackOfItem(open);
    if (text) stacks.set(open.item, errorWithStack(`Waiter ${open.name}`, text));
    return stacks.get(open.item);
  }

  function describeItem(open: WaiterItem): Wait {
    return {
      key: keyOf('waiter', open.item),
      name: open.name,
      detail: labelOf(open) ?? '',
      age: ageOf(starts.get(open.item) ?? (unseenSince ??= earlierStart())),
      stack: () => stackOf(open),
      objects: () => ({ subject: values.preview(open.waiter) }),
    };
  }

  function describeFunction({ name, callback, context }: FunctionWaiter): Wait {
    return {
      key: `${keyOf('waiter', callback)} ${keyOf('waiter', context)}`,
      name,
      detail: clip(sourceOf(callback).slice(0, 600).replace(/\s+/g, ' '), 160),
      objects: () => ({
        subject: values.preview(callback),
        owner: isObject(context) ? values.preview(context) : undefined,
      }),
    };
  }

  const waitingFunctions = (runWaiters = false): FunctionWaiter[] =>
    functionWaiters(app).filter((waiter) => (runWaiters || waiter.isHarmless) && isWaiting(waiter));

  function limitation(): string | undefined {
    if (app.build === 'production') return 'A production build has no test waiters.';
    return runningTestName() !== undefined && !canListLegacyWaiters(app)
      ? 'Waiters from Ember’s older registerWaiter cannot be reached in this build.'
      : undefined;
  }

  return {
    kind: 'waiter',
    count() {
      watch.refresh();
      return countWaiterItems() + waitingFunctions().length + jQueryWaits().length;
    },
    list({ runWaiters }) {
      watch.refresh();
      const others = [...waitingFunctions(runWaiters).map(describeFunction), ...jQueryWaits()];
      const items = openWaiterItems();
      return {
        size: others.length + items.length,
        at(index) {
          const item = items[index - others.length];
          return item ? describeItem(item) : others[index];
        },
      };
    },
    holdsSettled: () => true,
    coverage: () => ({ isRead: true, limitation: limitation() }),
    stop: watch.stop,
  };
}
