// A helper's manager keeps the helper's arguments and cache in a "bucket". Only a closure has that, and passes it to
// the manager's `getValue`.
import { spyOnWeakMaps } from '../objects/meta.ts';
import { withReplacedProperty } from '../patch.ts';
import {
  dataProperty,
  hasMethod,
  isObject,
  objectProperty,
  prototypesDefining,
  sourceOf,
} from '../reflect.ts';
import { type Opcode, scopeOf } from '../render/glimmer/opcodes.ts';
import type { Reference } from '../render/glimmer/references.ts';

const managersByOwner = new WeakMap<object, WeakMap<object, object>>();
const stopped = Symbol('stopped');

/** The function that creates a helper first looks its manager up by the owner. It is stopped at that lookup. */
function managerOf(create: (args: undefined, owner: object) => unknown, owner: object): object | undefined {
  const managers = managersByOwner.get(owner) ?? new WeakMap<object, object>();
  managersByOwner.set(owner, managers);
  let found = managers.get(create);
  if (found) return found;
  spyOnWeakMaps(
    () => create(undefined, owner),
    (_map, _key, value) => {
      found = hasMethod(value, 'getValue') ? (value as object) : undefined;
      throw stopped;
    },
  );
  if (found) managers.set(create, found);
  return found;
}

/** Returns the objects that define `getValue` for every helper that a block's program has compiled in. */
function managerPrototypesOf(block: Opcode, owner: object): Set<object> {
  const program = objectProperty(block, 'context', 'program') ?? objectProperty(block, 'runtime', 'program');
  const constants = dataProperty(program, 'constants', 'values');
  const prototypes = (Array.isArray(constants) ? (constants as unknown[]) : []).flatMap((constant) => {
    const isCreator =
      typeof constant === 'function' && /^[^{]*\{[^{}]{0,80}\.getDelegateFor\(/.test(sourceOf(constant));
    return isCreator ? prototypesDefining(managerOf(constant as () => unknown, owner), 'getValue') : [];
  });
  return new Set(prototypes);
}

/**
 * Runs a helper's closure with `getValue` replaced on every manager, so that no helper runs. The helper must be one
 * that the template names itself, because one that is chosen at run time may have a manager that is not among those.
 */
export function bucketOf(reference: Reference, block: Opcode): object | undefined {
  const owner = objectProperty(scopeOf(block), 'owner');
  const { compute } = reference;
  if (!owner || !compute || !/\.getValue\([\w$]+\)/.test(sourceOf(compute))) return undefined;
  const prototypes = [...managerPrototypesOf(block, owner)];
  if (prototypes.length === 0) return undefined;
  const giveBucket = (bucket: unknown): unknown => bucket;
  const run = prototypes.reduce(
    (inner: () => unknown, prototype) => () => withReplacedProperty(prototype, 'getValue', giveBucket, inner),
    compute,
  );
  const bucket = run();
  return isObject(bucket) ? bucket : undefined;
}
