import { descriptorOf, isObject, dataProperty, objectProperty } from '../reflect.ts';

/** One hash of properties that went into a class through `.extend()`. */
export interface Layer {
  properties: object;
  /** The mixin that brought it, or nothing when the class itself did. */
  mixin: object | undefined;
}

function partsOf(mixin: object): object[] {
  const parts = dataProperty(mixin, 'mixins');
  return Array.isArray(parts) ? parts.filter(isObject) : [];
}

/** `reopen` wraps a class's own mixin in a new one that names no class. */
function classOf(mixin: object | undefined): unknown {
  return mixin && (dataProperty(mixin, 'ownerConstructor') ?? classOf(partsOf(mixin)[0]));
}

/** From 3.4 it is behind a static getter of Ember's, which runs no app code. */
function prototypeMixinOf(factory: object): object | undefined {
  if (dataProperty(factory, 'isClass') !== true) return undefined;
  const descriptor = descriptorOf(factory, 'PrototypeMixin');
  const mixin: unknown = descriptor?.get ? descriptor.get.call(factory) : descriptor?.value;
  return isObject(mixin) && classOf(mixin) === factory ? mixin : undefined;
}

/** What one class adds to its superclass, with the layer that wins first. */
export function layersOf(factory: object): Layer[] {
  function visit(mixin: object, source: object | undefined): Layer[] {
    const properties = objectProperty(mixin, 'properties');
    if (properties) return [{ properties, mixin: source }];
    const owner = classOf(mixin);
    if (owner && owner !== factory) return [];
    return partsOf(mixin).flatMap((part) => visit(part, owner ? undefined : mixin));
  }
  const root = prototypeMixinOf(factory);
  return root ? visit(root, undefined).toReversed() : [];
}
