import { descriptorOf, isObject, dataProperty, objectProperty } from '../reflect.ts';

/** One hash of properties that went into a class through `.extend()`. */
export interface PropertyHash {
  properties: object;
  /** The mixin that defines it, or `undefined` if the class itself does. */
  mixin: object | undefined;
}

function childMixinsOf(mixin: object): object[] {
  const children = dataProperty(mixin, 'mixins');
  return Array.isArray(children) ? children.filter(isObject) : [];
}

/** `reopen` wraps a class's own mixin in a new one that has no `ownerConstructor`, so this also looks inside. */
function ownerClassOf(mixin: object | undefined): unknown {
  return mixin && (dataProperty(mixin, 'ownerConstructor') ?? ownerClassOf(childMixinsOf(mixin)[0]));
}

/** From 3.4 `PrototypeMixin` is a static getter of Ember's. Calling it is safe, because it runs no app code. */
function prototypeMixinOf(factory: object): object | undefined {
  if (dataProperty(factory, 'isClass') !== true) return undefined;
  const descriptor = descriptorOf(factory, 'PrototypeMixin');
  const mixin: unknown = descriptor?.get ? descriptor.get.call(factory) : descriptor?.value;
  return isObject(mixin) && ownerClassOf(mixin) === factory ? mixin : undefined;
}

/** A number that grows whenever the class is reopened. */
export function mixinCountOf(factory: object): number {
  const root = prototypeMixinOf(factory);
  const count = (mixin: object): number => {
    const children = childMixinsOf(mixin);
    return (
      children.length + (children[0] && !dataProperty(mixin, 'ownerConstructor') ? count(children[0]) : 0)
    );
  };
  return root ? count(root) : 0;
}

/** Returns the hashes that one class adds to its superclass. An earlier one overrides a later one. */
export function propertyHashesOf(factory: object): PropertyHash[] {
  function collectHashes(mixin: object, parentMixin: object | undefined): PropertyHash[] {
    const properties = objectProperty(mixin, 'properties');
    if (properties) return [{ properties, mixin: parentMixin }];
    const owner = ownerClassOf(mixin);
    if (owner && owner !== factory) return [];
    return childMixinsOf(mixin).flatMap((child) => collectHashes(child, owner ? undefined : mixin));
  }
  const root = prototypeMixinOf(factory);
  return root ? collectHashes(root, undefined).toReversed() : [];
}
