import type { App } from '../app.ts';
import { objectProperty } from '../reflect.ts';

/** An export of one of Ember's own modules, all of which it has evaluated by the time that an app boots. */
export function emberExport(app: App, module: string, name = 'default'): object | undefined {
  const loader = objectProperty(app.global, '__loader') as { require(name: string): object } | undefined;
  const known =
    objectProperty(loader, 'registry', module) ?? objectProperty(loader, 'registry', `${module}/index`);
  // Up to Ember 1.12 a module's default export may be the module itself. A re-export is a getter.
  const exports = known && loader?.require(module);
  const found: unknown =
    exports && (Reflect.get(exports, name) ?? (name === 'default' ? exports : undefined));
  return typeof found === 'function' ? found : undefined;
}
