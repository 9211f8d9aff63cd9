import { tryRead } from '../faults.ts';
import { entriesSection } from '../objects/contents.ts';
import { sizeOf } from '../objects/shapes.ts';
import { withReplacedProperty } from '../patch.ts';
import type { AddonReader } from './addon.ts';
import { trackedCollectionOf } from './tracked-collections.ts';

const objectTargets = new WeakMap<object, object>();

/**
 * Listing a tracked object's keys in the middle of a render would make that render depend on it. Glimmer adds the tag
 * to a Set then, so throwing there prevents it. At any other time this takes the Proxy's target, which tracks nothing.
 */
function untrackedKeysOf(object: object): string[] | undefined {
  if (!objectTargets.has(object)) {
    const { ownKeys } = Reflect;
    function spy(target: object): (string | symbol)[] {
      objectTargets.set(object, target);
      return ownKeys(target);
    }
    const abort = (): never => {
      throw objectTargets;
    };
    const listKeys = (): unknown => withReplacedProperty(Reflect, 'ownKeys', spy, () => ownKeys(object));
    tryRead(() => withReplacedProperty(Set.prototype, 'add', abort, listKeys));
  }
  const target = objectTargets.get(object);
  return target && Object.keys(target);
}

/** A tracked array needs no view, because it is shown as any array is. */
export const collectionView: AddonReader = (app, object) => {
  const { kind, native } = trackedCollectionOf(object) ?? {};
  if (kind === 'Object') {
    return {
      label: () => 'TrackedObject',
      previewKeys: () => untrackedKeysOf(object),
      sections: () => [],
      properties: { of: object, folded: false },
    };
  }
  if (!native) return undefined;
  if (kind === 'WeakMap' || kind === 'WeakSet') {
    return {
      type: 'collection',
      label: () => `Tracked${kind}`,
      summary: () => 'A weak collection has no size, and cannot list its entries.',
      sections: () => [],
      properties: { of: object, folded: true },
    };
  }
  const shape = kind === 'Map' ? 'map' : 'set';
  return {
    type: 'collection',
    label: () => `Tracked${kind}(${sizeOf(native, shape)})`,
    sections: () => [entriesSection(app, object, shape, native)],
    properties: { of: object, folded: true },
  };
};
