import type { RecordState } from '../../../extension/protocol/data.ts';
import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import { dataProperty } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';

/**
 * The object that the store's index holds for one record, which is stable while the record lives. Depending on the
 * era, it is a reference, the record itself, an internal model or an identifier. Holding one materialises nothing.
 */
export type Entry = object;

export interface Field {
  name: string;
  /** The key under which the store keeps the value. Only a schema can make it differ from `name`. */
  key: string;
  kind: 'attribute' | 'belongsTo' | 'hasMany';
  /** An attribute's transform, or a relationship's model. */
  type: string | undefined;
  /** The declared inverse. `null` means that there is none, and `undefined` that Ember Data infers it. */
  inverse: string | null | undefined;
  /**
   * The declared options, such as `defaultValue` and `async`. Read them with `dataProperty`, so that no getter runs.
   */
  options: object | undefined;
  /** The field's definition, if a WarpDrive schema declares it. */
  definition?: object;
  /** Whether a subclass hides the attribute behind a getter or a value of its own. */
  isOverridden?: boolean;
  /** The macro of ember-data-model-fragments that declares the attribute, and its model or transform. */
  fragment?: { macro: 'fragment' | 'fragment-array' | 'array'; of: string | undefined };
}

/**
 * What is known of a value without running app code: the value that the app would read, or only the `raw` data from
 * which app code would make that, or nothing. The value may be a `NestedValue`.
 */
export type Reading = { value: unknown } | { raw: unknown } | undefined;

export type AttributeValues = Readonly<Record<string, unknown>>;

/** A record's attribute values. `local` overrides `inFlight`, which overrides `saved`. */
export interface AttributeLayers {
  saved: AttributeValues | null | undefined;
  inFlight: AttributeValues | null | undefined;
  local: AttributeValues | null | undefined;
  /** The results of the `defaultValue` functions that have run, in the versions whose cache keeps them. */
  defaults?: AttributeValues | null;
}

/** A related record. It has no entry when the store knows only its id. */
export interface Member {
  type: string;
  id: string | null;
  entry: Entry | undefined;
}

/** The members of one record's relationship. */
export interface Linkage {
  /** Whether the store has received the relationship's data, even if that was empty. */
  known: boolean;
  size: number;
  at(index: number): Member;
  /** The URL from which the members can be fetched. */
  link: string | undefined;
}

export interface FieldError {
  /** The field's name, or `base` for an error about the whole record. */
  field: string;
  message: string;
}

/** `presence` means that the record may have been added or removed, and `content` that only its data changed. */
export type ChangeKind = 'presence' | 'content';
export type ChangeListener = (entry: Entry, change: ChangeKind) => void;

export interface FragmentOwner {
  entry: Entry;
  /** The attribute that holds the fragment. */
  name: string;
}

export interface FragmentReader {
  read(entry: Entry, field: Field): Reading;
  previousValue(entry: Entry, field: Field): PeekResult;
  /** Returns nothing for a record that is not a fragment, and for a fragment that has no owner yet. */
  ownerOf(entry: Entry): FragmentOwner | undefined;
  /** Returns a `NestedValue` for the app's own instance of a fragment array. */
  listOf(object: object): unknown;
}

/** Reads a store of one era. Only `materialise` creates anything. */
export interface StoreReader {
  /** Returns the types for which the store has an index. */
  types(): string[];
  /** Returns the entries in the store's order. They include placeholders, for which `isLoaded` is false. */
  entries(type: string): Iterable<Entry>;
  /** Counts the entries, including placeholders. */
  size(type: string): number;
  find(type: string, id: string): Entry | undefined;
  /** Returns the entry of a record, or of an internal object that represents one, such as an identifier. */
  entryOf(object: object): Entry | undefined;
  typeOf(entry: Entry): string;
  idOf(entry: Entry): string | null;
  /** Returns false if the store has only the id, or if the record was unloaded or its deletion was saved. */
  isLoaded(entry: Entry): boolean;
  layers(entry: Entry): AttributeLayers;
  /** Returns a `layers` that is faster for one pass over many records in the store's order. */
  layersInOrder?(): (entry: Entry) => AttributeLayers;
  /** Returns an empty list for a record with no unsaved changes. */
  states(entry: Entry): RecordState[];
  errors(entry: Entry): FieldError[];
  linkage(entry: Entry, field: Field): Linkage;
  /** Returns the members without the unsaved changes, in the eras that have immutable records. */
  savedLinkage?(entry: Entry, field: Field): Linkage;
  /** Returns the record data or the cache that holds the record's values. */
  dataHolder?(entry: Entry): object | undefined;
  /** Whether the app has replaced that with its own, so that `layers` may lack values or have others. */
  hasCustomData?(entry: Entry): boolean;
  /** Whether `layers` has at most the server's JSON for this attribute, which only the app's code can read. */
  isUnread?(entry: Entry, field: Field): boolean;
  /** Only a store with ember-data-model-fragments has this. */
  fragments?: FragmentReader;
  /** Returns more text by which a search finds the record. Only a data adapter has this. */
  keywords?(entry: Entry): unknown[];
  /** This is false for a data adapter that does not report the states of its records. */
  hasStates?: boolean;
  /** Returns the record, if the app has materialised it. */
  instance(entry: Entry): object | undefined;
  materialise(entry: Entry): object;
  /** Returns the model's class, if the store has looked it up. */
  modelClass(type: string): object | undefined;
  /** The listener runs inside the store's own calls, and may be called several times for one change. */
  watch(listener: ChangeListener): Stop;
}

export interface StoreEra {
  /** This is called with every service, so it must not run a getter. */
  fits(store: object): boolean;
  open(store: object, app: App): StoreReader;
}

export const noLinkage: Linkage = linkageOf([], false, undefined, () => ({
  type: '',
  id: null,
  entry: undefined,
}));

/** `link` is a URL, or a JSON:API link object. */
export function linkageOf<Item>(
  items: readonly Item[],
  known: boolean,
  link: unknown,
  toMember: (item: Item) => Member,
): Linkage {
  const href = typeof link === 'object' ? dataProperty(link, 'href') : link;
  return {
    known: known || items.length > 0,
    size: items.length,
    at: (index) => toMember(items[index] as Item),
    link: typeof href === 'string' ? href : undefined,
  };
}

/** Makes the field of an attribute that nothing declares. */
export function untypedField(name: string): Field {
  return { name, key: name, kind: 'attribute', type: undefined, inverse: undefined, options: undefined };
}

export function memberOf(reader: StoreReader, entry: Entry): Member {
  return { type: reader.typeOf(entry), id: reader.idOf(entry), entry };
}

/** Ids are strings in every era, except that the 1.0 betas keep a number if they were given one. */
export function normalizeId(id: unknown): string | null {
  return typeof id === 'string' || typeof id === 'number' ? String(id) : null;
}
