// Finds the tables in which each version of ember-data-model-fragments keeps a record's fragments.
import { dataProperty, entryOf, hasMethod, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { hasKeys } from '../store/layers.ts';
import type { AttributeLayers, AttributeValues, Entry, FragmentOwner, StoreReader } from '../store/reader.ts';

/** From version 8 one object in the addon's cache has the state of all records, in Maps by local id. */
function sharedStateOf(holder: object | undefined): object | undefined {
  return objectProperty(holder, '__fragmentState') ?? objectProperty(holder, '___cache', '__fragmentState');
}

export function fragmentLayers(reader: StoreReader, entry: Entry): AttributeLayers {
  const holder = reader.dataHolder?.(entry);
  const shared = sharedStateOf(holder);
  const table = (name: string): AttributeValues | undefined =>
    (shared
      ? entryOf(dataProperty(shared, name), (entry as { lid: string }).lid)
      : dataProperty(holder, name)) as AttributeValues | undefined;
  if (shared || objectProperty(holder, '_fragmentBehavior'))
    return {
      saved: table('__fragmentData'),
      inFlight: table('__inFlightFragments'),
      local: table('__fragments'),
    };
  // Up to version 5 the tables hold only the instances that the app has read, and the rest is still plain data.
  const defined = (name: string): AttributeValues =>
    Object.fromEntries(Object.entries(table(name) ?? {}).filter(([, value]) => value !== undefined));
  return {
    saved: { ...(table('fragmentData') ?? reader.layers(entry).saved), ...defined('serverFragments') },
    inFlight: defined('inFlightFragments'),
    local: { ...defined('_fragments'), ...defined('fragments') },
  };
}

/** Depending on the version, a fragment is held as its identifier, its record data or its instance. */
export function entryOfFragment(reader: StoreReader, held: unknown): Entry | undefined {
  if (!isObject(held)) return undefined;
  const identifier = hasMethod(held, 'getFragmentOwner') ? objectProperty(held, 'identifier') : undefined;
  return reader.entryOf(identifier ?? held);
}

export function ownerOf(reader: StoreReader, entry: Entry): FragmentOwner | undefined {
  const holder = reader.dataHolder?.(entry);
  const shared = sharedStateOf(holder);
  const link = shared
    ? entryOf(dataProperty(shared, '__fragmentOwners'), (entry as { lid: string }).lid)
    : dataProperty(holder, '_fragmentOwner');
  const owner = link
    ? (dataProperty(link, 'ownerIdentifier') ?? dataProperty(link, 'recordData'))
    : dataProperty(holder, '_owner');
  const ownerEntry = entryOfFragment(reader, owner);
  const name = stringProperty(link, 'key') ?? stringProperty(holder, '_name');
  return ownerEntry && name !== undefined ? { entry: ownerEntry, name } : undefined;
}

/** Up to version 5 the state machine of the owner knows of a changed fragment. Later only these tables do. */
export function hasChangedFragments(reader: StoreReader, entry: Entry): boolean {
  const holder = reader.dataHolder?.(entry);
  if (!sharedStateOf(holder) && !objectProperty(holder, '_fragmentBehavior')) return false;
  const { local, inFlight } = fragmentLayers(reader, entry);
  return hasKeys(local) || hasKeys(inFlight);
}
