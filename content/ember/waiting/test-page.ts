import type { App } from '../app.ts';
import { before, type Stop } from '../patch.ts';
import { dataProperty, hasMethod, objectProperty, ownDescriptor, stringProperty } from '../reflect.ts';
import { runLoopOf } from '../run-loop/run-loop.ts';

const currentTest = (): object | undefined => objectProperty(window, 'QUnit', 'config', 'current');

/** Returns the running QUnit test as `module: test`. */
export function runningTestName(): string | undefined {
  const test = currentTest();
  const name = stringProperty(test, 'testName');
  return name && [stringProperty(test, 'module', 'name'), name].filter(Boolean).join(': ');
}

/**
 * In a test, `settled()` follows the router only after `visit` has subscribed to it, which
 * leaves its own `willDestroy` on the router. Outside a test, a transition counts as it would in an application test.
 */
export function doesSettledFollowRouter(app: App): boolean {
  const context = objectProperty(currentTest(), 'testEnvironment');
  if (dataProperty(context, 'owner') !== app.owner || !hasMethod(context, 'pauseTest')) return true;
  return ['service:router', 'router:main'].some((name) => {
    const router = app.container.instance(name);
    return router !== undefined && ownDescriptor(router, 'willDestroy') !== undefined;
  });
}

/** `settled()` checks again every 10 ms. */
const polling = { maxGapMs: 40, minDurationMs: 200 };

export interface SettledWatch {
  /** Whether a test has been inside `await settled()` for a while. */
  isAwaited(): boolean;
  stop: Stop;
}

/** Each check of `settled()` asks the run loop for its timers, which nothing else does so often. */
export function watchSettledCalls(app: App, now: () => number): SettledWatch {
  const runLoop = currentTest() && runLoopOf(app);
  let [first, last] = [0, -Infinity];
  function onCheck(): void {
    if (now() - last > polling.maxGapMs) first = now();
    last = now();
  }
  return {
    isAwaited: () => now() - last <= polling.maxGapMs && last - first >= polling.minDurationMs,
    stop: runLoop ? before(runLoop, 'hasTimers', onCheck) : () => {},
  };
}
