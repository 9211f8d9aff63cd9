import type { App } from '../app.ts';
import { objectProperty } from '../reflect.ts';

/**
 * Returns a class that one of Ember's own modules exports. Requiring the module runs nothing new, because
 * Ember has evaluated all of its modules by the time an app boots.
 */
export function emberExport(app: App, module: string, name = 'default'): object | undefined {
  const loader = objectProperty(app.global, '__loader') as { require(name: string): object } | undefined;
  const isRegistered =
    objectProperty(loader, 'registry', module) ?? objectProperty(loader, 'registry', `${module}/index`);
  // Up to Ember 1.12 a module may itself be its default export. `Reflect.get` is needed for re-exports, which
  // are getters.
  const exports = isRegistered && loader?.require(module);
  const found: unknown =
    exports && (Reflect.get(exports, name) ?? (name === 'default' ? exports : undefined));
  return typeof found === 'function' ? found : undefined;
}
