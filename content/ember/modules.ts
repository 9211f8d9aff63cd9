import { oncePerMicrotask } from './memo.ts';
import { isObject, ownDescriptor, objectProperty } from './reflect.ts';

/** The AMD loader's table of modules. `_eak_seen` is its name before loader.js 1.0.1. */
export const amdEntries = oncePerMicrotask((): object | undefined => {
  return ['requirejs', 'requireModule', 'require']
    .flatMap((loader) => [
      objectProperty(window, loader, 'entries'),
      objectProperty(window, loader, '_eak_seen'),
    ])
    .find(isObject);
});

/** Returns the exports of an AMD module, but only if the app has already evaluated it. */
export function evaluatedModule(name: string): object | undefined {
  const entries = amdEntries();
  const entry: unknown =
    entries && (ownDescriptor(entries, name) ?? ownDescriptor(entries, `${name}/index`))?.value;
  // These are the loader's plain fields. They are read directly, because a search asks about thousands of modules.
  const { state, finalized } = (isObject(entry) ? entry : {}) as { state?: unknown; finalized?: unknown };
  return state === 'finalized' || finalized === true ? objectProperty(entry, 'module', 'exports') : undefined;
}
