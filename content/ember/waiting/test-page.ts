import type { App } from '../app.ts';
import { dataProperty, hasMethod, objectProperty, ownDescriptor, stringProperty } from '../reflect.ts';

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
