// ember-data-model-fragments keeps a fragment attribute's value outside the cache's layers. The fragment itself is a
// record with no id.
import type { App } from '../app.ts';
import { after, stopAll } from '../patch.ts';
import { dataProperty, hasMethod, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { changedValue, latestValue, valueIn } from '../store/layers.ts';
import { listedMembers, type NestedMember, NestedValue, peekedIn } from '../store/nested-value.ts';
import {
  type AttributeValues,
  type Entry,
  type Field,
  type FragmentReader,
  normalizeId,
  type Reading,
  type StoreReader,
  untypedField,
} from '../store/reader.ts';
import type { Store } from '../store/store-interface.ts';
import type { PeekResult } from '../subject.ts';
import { entryOfFragment, fragmentLayers, hasChangedFragments, ownerOf } from './model-fragments-state.ts';

/** One fragment attribute of one owner, or one item of such an attribute. */
interface Slot {
  app: App;
  store: Store;
  field: Field;
  /** Whether to leave out the unsaved changes. */
  isSaved: boolean;
  holder: object;
  key: string;
  held(): PeekResult;
  /** Returns what the app gets, which creates it. */
  target(): unknown;
}

/** Reads the macro and its argument from a transform's name, such as `-mf-fragment-array$address`. */
export function fragmentDeclaration(transform: string | undefined): Field['fragment'] {
  const [, macro, of] =
    /^-mf-(fragment|fragment-array|array)(?:\$([^$]+))?(?:\$|$)/.exec(transform ?? '') ?? [];
  return macro === 'fragment' || macro === 'fragment-array' || macro === 'array' ? { macro, of } : undefined;
}

function slotOf(app: App, store: Store, entry: Entry, field: Field, isSaved = false): Slot {
  return {
    app,
    store,
    field,
    isSaved,
    holder: entry,
    key: `${isSaved} ${field.name}`,
    held() {
      const layers = fragmentLayers(store, entry);
      return isSaved ? valueIn(layers.saved, field.key) : latestValue(layers, field.key);
    },
    target: () =>
      app.objects.get(
        app.run(() => store.materialise(entry)),
        field.name,
      ),
  };
}

function fragmentWith(
  slot: Slot,
  typeName: string,
  read: (field: Field) => Reading,
  entry?: Entry,
): NestedValue {
  const { app, store, holder, key, target } = slot;
  const memberOf = (field: Field): NestedMember => ({
    name: field.name,
    read: () => read(field),
    evaluate: () => app.objects.get(target() as object, field.name),
    write: (value) => app.objects.set(target() as object, field.name, value),
  });
  function members(): NestedMember[] {
    const fields = store.fields(typeName).filter(({ kind }) => kind === 'attribute');
    // Until the app has loaded the fragment's class, only its data names its fields.
    const names = fields.length > 0 || entry ? [] : Object.keys(slot.held()?.value ?? {});
    return [...fields, ...names.map(untypedField)].map(memberOf);
  }
  const summary = 'A fragment that the app has not read yet.';
  const parts = { holder: entry ?? holder, key: entry ? String(slot.isSaved) : key + typeName, summary };
  return new NestedValue({
    ...parts,
    entry,
    typeName,
    isList: false,
    members: () => listedMembers(members()),
    target,
  });
}

/** Up to version 5 a fragment is plain data, already deserialised, until the app reads it. */
function readPendingField(slot: Slot, field: Field): Reading {
  const held = (): PeekResult => valueIn(slot.held()?.value as AttributeValues | undefined, field.key);
  const target = (): unknown => slot.app.objects.get(slot.target() as object, field.name);
  if (field.fragment) return readSlot({ ...slot, field, key: `${slot.key}.${field.name}`, held, target });
  const stored = held();
  if (field.isOverridden) return stored && { raw: stored.value };
  const defaultValue = dataProperty(field.options, 'defaultValue');
  return stored ?? (typeof defaultValue === 'function' ? undefined : { value: defaultValue });
}

function readFragment(slot: Slot, held: unknown): Reading {
  if (!isObject(held)) return { value: held ?? null };
  const { app, store, field, isSaved } = slot;
  const entry = entryOfFragment(store, held);
  if (entry) {
    const read = (each: Field): Reading =>
      (isSaved ? store.previousValue(entry, each) : undefined) ?? store.readAttribute(entry, each);
    const target = (): object => app.run(() => store.materialise(entry));
    return { value: fragmentWith({ ...slot, target }, store.typeOf(entry), read, entry) };
  }
  const typeKey =
    dataProperty(field.options, 'polymorphic') && (dataProperty(field.options, 'typeKey') ?? 'type');
  const typeName = (typeof typeKey === 'string' && stringProperty(held, typeKey)) || field.fragment?.of;
  if (typeof typeKey === 'function' || typeName === undefined) return { raw: held };
  // Once the app has read it, the slot holds the fragment in place of its data.
  function read(each: Field): Reading {
    const created = entryOfFragment(store, slot.held()?.value);
    return created ? store.readAttribute(created, each) : readPendingField(slot, each);
  }
  return { value: fragmentWith(slot, typeName, read) };
}

function listAt(slot: Slot): NestedValue {
  const { app, field, holder, key, target } = slot;
  const isPlain = field.fragment?.macro === 'array';
  function items(): unknown[] {
    const held = slot.held()?.value;
    // Up to version 5 a list that the app has read is an array proxy.
    const list = isObject(held) && !Array.isArray(held) ? app.objects.peek(held, 'content')?.value : held;
    return Array.isArray(list) ? list : [];
  }
  function callList(method: string, ...args: unknown[]): unknown {
    const list = target() as Record<string, (...args: unknown[]) => unknown>;
    return app.run(() => list[method]?.(...args));
  }
  function at(index: number): NestedMember {
    const evaluate = (): unknown => callList('objectAt', index);
    const held = (): { value: unknown } => ({ value: items()[index] });
    const item = { ...slot, key: `${key}.${index}`, held, target: evaluate };
    return {
      name: String(index),
      read: () => (isPlain ? held() : readFragment(item, held().value)),
      evaluate,
      write: isPlain ? (value) => void callList('replace', index, 1, [value]) : undefined,
    };
  }
  const summary = `The ${isPlain ? 'array' : 'fragment array'} ${field.name}.`;
  return new NestedValue({
    holder,
    key,
    isList: true,
    summary,
    members: () => ({ size: items().length, at }),
    target,
  });
}

function readSlot(slot: Slot): Reading {
  const isList = slot.field.fragment?.macro !== 'fragment';
  const held = slot.held()?.value;
  const defaultValue = held === undefined ? dataProperty(slot.field.options, 'defaultValue') : undefined;
  if (typeof defaultValue === 'function') return undefined;
  if (held === null || defaultValue === null) return { value: null };
  if (defaultValue !== undefined) return { raw: defaultValue };
  return isList ? { value: listAt(slot) } : readFragment(slot, held);
}

function createFragmentReader(app: App, getStore: () => Store): FragmentReader {
  return {
    read: (entry, field) => readSlot(slotOf(app, getStore(), entry, field)),
    previousValue(entry, field) {
      const store = getStore();
      const isChanged =
        hasChangedFragments(store, entry) && changedValue(fragmentLayers(store, entry), field.key);
      return isChanged ? peekedIn(readSlot(slotOf(app, store, entry, field, true))) : undefined;
    },
    ownerOf: (entry) => ownerOf(getStore(), entry),
    listOf(object) {
      if (!hasMethod(object, '_createSnapshot') || !hasMethod(object, 'objectAt')) return undefined;
      const store = getStore();
      const owner = ['identifier', 'recordData', 'owner']
        .map((key) => objectProperty(object, key))
        .find(Boolean);
      const entry = entryOfFragment(store, owner);
      const name = stringProperty(object, 'key') ?? stringProperty(object, 'name');
      const field = entry && store.fields(store.typeOf(entry)).find((each) => each.name === name);
      if (!entry || !field?.fragment) return undefined;
      return listAt({ ...slotOf(app, store, entry, field), holder: object, target: () => object });
    },
  };
}

/** Adds fragments to the reader of a store that has the addon. Any other reader is returned as it is. */
export function withFragments(
  app: App,
  raw: object,
  reader: StoreReader,
  getStore: () => Store,
): StoreReader {
  if (!hasMethod(raw, 'createFragment')) return reader;
  return {
    ...reader,
    fragments: createFragmentReader(app, getStore),
    // The addon's cache and record data leave the other attributes in the usual layers.
    hasCustomData: () => false,
    states(entry) {
      const states = reader.states(entry);
      const isClean = !states.some((state) => state === 'new' || state === 'deleted' || state === 'modified');
      return isClean && hasChangedFragments(reader, entry) ? ['modified', ...states] : states;
    },
    watch: (listener) =>
      stopAll([
        reader.watch((entry, change) => {
          listener(entry, change);
          for (let owner = ownerOf(reader, entry); owner; owner = ownerOf(reader, owner.entry))
            listener(owner.entry, 'content');
        }),
        // In Ember Data 3.28 a change to a list reaches no internal model.
        after(objectProperty(raw, '_storeWrapper') ?? {}, 'notifyStateChange', (_self, [type, given]) => {
          const id = normalizeId(given);
          const entry = id === null ? undefined : reader.find(String(type), id);
          if (entry) listener(entry, 'content');
        }),
      ]),
  };
}
