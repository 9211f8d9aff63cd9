import type { App } from './app.ts';
import { amdEntries } from './modules.ts';
import { tryRead } from './faults.ts';
import { isObject, dataProperty } from './reflect.ts';

/**
 * Returns the exports of the first of the named Ember modules that this build has. Loading one runs no app code.
 * Up to 3.26 Ember has a private loader, later it shares the app's, and a Vite build has none.
 */
export function emberModule({ global }: App, ...names: string[]): Record<string, unknown> | undefined {
  const loaders = [
    [dataProperty(global, '__loader', 'require'), dataProperty(global, '__loader', 'registry')],
    [dataProperty(window, 'requirejs'), amdEntries()],
  ];
  for (const [load, table] of loaders) {
    const name = names.find((each) => dataProperty(table, each) ?? dataProperty(table, `${each}/index`));
    // The page's `requirejs` may be another loader than the one whose table lists the module.
    const exports = name && typeof load === 'function' && tryRead((): unknown => load(name));
    if (isObject(exports)) return exports as Record<string, unknown>;
  }
  return undefined;
}
