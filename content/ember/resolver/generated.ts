import { ownDescriptor, dataProperty, objectProperty, sourceOf } from '../reflect.ts';

function isGeneratedController(factory: object, prototype: object): boolean {
  // Ember removed the `isGenerated` flag during 2.x, but the label in `toString` has stayed. The release candidates
  // of 1.0 have no flag either, and put that label on the class.
  return (
    ownDescriptor(prototype, 'isGenerated')?.value === true ||
    [prototype, factory].some((each) => /\(generated /.test(sourceOf(ownDescriptor(each, 'toString')?.value)))
  );
}

/** A generated route has no flag. It is an empty subclass that Ember makes just before its instance. */
function isEmptySubclass(factory: unknown, prototype: object): boolean {
  const source = sourceOf(factory);
  if (source.startsWith('class') && !/^[^{]*\{\s*\}$/.test(source)) return false;
  return Object.getOwnPropertyNames(prototype).every(
    (key) =>
      /^(constructor$|_super$|__)/.test(key) ||
      dataProperty(prototype, key) === dataProperty(Object.getPrototypeOf(prototype), key),
  );
}

/** Ember registers what it generates, so a registration alone does not show that the app wrote it. */
export function isGenerated(type: string, factory: unknown, created: boolean): boolean {
  const prototype = objectProperty(factory, 'prototype');
  if (!prototype) return false;
  if (type === 'controller') return isGeneratedController(factory as object, prototype);
  return type === 'route' && created && isEmptySubclass(factory, prototype);
}

/** Up to Ember 3.24, Embroider's `ensure-safe-component` registers each class that it is given as `-ensure0` and so on. */
export function isGeneratedComponentName(name: string): boolean {
  return /^(?:component:)?-ensure\d+$/.test(name);
}
