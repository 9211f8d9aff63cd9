import { dispatchCancelable, events } from '../../../extension/protocol/events.ts';
import type { App } from '../app.ts';
import { emberModule } from '../framework-modules.ts';
import { dataProperty, firstArrayProperty, hasMethod } from '../reflect.ts';

/** Ember's instance of Backburner. All the apps on one copy of Ember share it. */
export interface RunLoop {
  readonly currentInstance: unknown;
  hasTimers(): unknown;
}

/** A bundle exports no run loop, so the hook catches it as Ember loads, and pairs it with that copy's `Namespace`. */
function caughtRunLoop({ application }: App): unknown {
  const caught: unknown[] = [];
  dispatchCancelable(events.collectNamespaces, caught);
  const index = caught.findIndex((each) => firstArrayProperty(each, 'NAMESPACES').includes(application));
  return index < 0 ? undefined : caught[index + 1];
}

function findRunLoop(app: App): RunLoop | undefined {
  const places = [
    () => dataProperty(app.global, 'run', 'backburner'),
    () => caughtRunLoop(app),
    () => emberModule(app, '@ember/runloop')?._backburner,
    () => emberModule(app, '@ember/runloop')?.backburner,
  ];
  for (const place of places) {
    const found = place();
    if (hasMethod(found, 'hasTimers')) return found as RunLoop;
  }
  return undefined;
}

const runLoops = new WeakMap<object, RunLoop | undefined>();

export function runLoopOf(app: App): RunLoop | undefined {
  if (!runLoops.has(app.application)) runLoops.set(app.application, findRunLoop(app));
  return runLoops.get(app.application);
}

/** Whether the app has called `begin` and not `end`. A run loop that Ember started by itself ends in a moment. */
export function isLeftOpen(runLoop: RunLoop): boolean {
  return !!runLoop.currentInstance && !dataProperty(runLoop, '_autorun');
}
