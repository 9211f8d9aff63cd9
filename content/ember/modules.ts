import { isObject, ownDescriptor, dataProperty, objectProperty } from './reflect.ts';

/** The AMD loader's table of modules. `_eak_seen` is its name before loader.js 1.0.1. */
export function amdEntries(): object | undefined {
  return ['requirejs', 'requireModule', 'require']
    .flatMap((loader) => [
      objectProperty(window, loader, 'entries'),
      objectProperty(window, loader, '_eak_seen'),
    ])
    .find(isObject);
}

/** Returns the exports of an AMD module, but only if the app has already evaluated it. */
export function evaluatedModule(name: string): object | undefined {
  const entries = amdEntries();
  const entry: unknown =
    entries && (ownDescriptor(entries, name) ?? ownDescriptor(entries, `${name}/index`))?.value;
  const isEvaluated =
    dataProperty(entry, 'state') === 'finalized' || dataProperty(entry, 'finalized') === true;
  return isEvaluated ? objectProperty(entry, 'module', 'exports') : undefined;
}
