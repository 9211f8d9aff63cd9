// The options of `register` and `registerOptionsForType` decide whether a lookup creates anything.
import type { Container } from '../container.ts';
import { entryOf, dataProperty } from '../reflect.ts';
import { splitName } from '../resolver/naming.ts';

/** An option of the name itself comes before one of its type, and a registry comes before its fallback. */
function isTurnedOff(
  { registries }: Container,
  fullName: string,
  option: 'instantiate' | 'singleton',
): boolean {
  for (const registry of registries) {
    const value =
      dataProperty(entryOf(dataProperty(registry, '_options'), fullName), option) ??
      dataProperty(entryOf(dataProperty(registry, '_typeOptions'), splitName(fullName)[0]), option);
    if (value !== undefined) return value === false;
  }
  return false;
}

/** Whether a lookup returns the registered or resolved value as it is. From Ember 2.12 such a value is never cached. */
export function isPlainValue(container: Container, fullName: string): boolean {
  return isTurnedOff(container, fullName, 'instantiate');
}

/** Whether each lookup creates a new instance, of which the container keeps none. */
export function isCreatedPerLookup(container: Container, fullName: string): boolean {
  return isTurnedOff(container, fullName, 'singleton') && !isPlainValue(container, fullName);
}
