import type { App } from './app.ts';
import { amdEntries } from './modules.ts';
import { tryRead } from './faults.ts';
import { isObject, dataProperty } from './reflect.ts';

/**
 * The exports of the first of Ember's own modules that this build has. Up to 3.26 Ember has a loader to
 * itself, then it shares the app's, and a Vite build has none. Loading one runs nothing of the app's.
 */
export function emberModule({ global }: App, ...names: string[]): Record<string, unknown> | undefined {
  const loaders = [
    [dataProperty(global, '__loader', 'require'), dataProperty(global, '__loader', 'registry')],
    [dataProperty(window, 'requirejs'), amdEntries()],
  ];
  for (const [load, table] of loaders) {
    const name = names.find((each) => dataProperty(table, each) ?? dataProperty(table, `${each}/index`));
    const exports = name && typeof load === 'function' && tryRead((): unknown => load(name));
    if (isObject(exports)) return exports as Record<string, unknown>;
  }
  return undefined;
}
