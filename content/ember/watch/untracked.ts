import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { isObject } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';

/**
 * A write may come in the middle of a render, which must not come to depend on what we read. Glimmer notes a
 * dependency by adding its tag to a Set, so this gives up there, and the value is then not known.
 */
export function peekUntracked(peek: () => PeekResult): PeekResult {
  const { add } = Set.prototype;
  function addUnlessTag(this: Set<unknown>, value: unknown): Set<unknown> {
    if (isObject(value) && Object.hasOwn(value, 'lastChecked')) throw value;
    return add.call(this, value);
  }
  return tryRead(() => withReplacedProperty(Set.prototype, 'add', addUnlessTag, peek));
}
