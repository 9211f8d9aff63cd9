import type { RecordState } from '../../../extension/protocol/data.ts';
import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import { dataProperty } from '../reflect.ts';

/**
 * The store's own token for one record, the same for as long as the record lives: by era a reference,
 * the record itself, an internal model or an identifier. Having one materialises nothing.
 */
export type Entry = object;

export interface Field {
  name: string;
  /** The name that the store keeps it under. Only a schema can make it differ from `name`. */
  key: string;
  kind: 'attribute' | 'belongsTo' | 'hasMany';
  /** An attribute's transform, or a relationship's model. */
  type: string | undefined;
  /** As declared. `null` means that there is none; `undefined`, that Ember Data works it out. */
  inverse: string | null | undefined;
  /** As declared: `defaultValue`, `async`, `polymorphic`. Read them with `stored`. */
  options: object | undefined;
}

export type Values = Readonly<Record<string, unknown>>;

/** A record's attributes, each layer hiding the ones before it. */
export interface Layers {
  saved: Values | null | undefined;
  inFlight: Values | null | undefined;
  local: Values | null | undefined;
}

/** The other end of a relationship. It has no entry when the store has only seen its id. */
export interface Member {
  type: string;
  id: string | null;
  entry: Entry | undefined;
}

export interface Linkage {
  /** The store was told who the members are, even if there are none. */
  known: boolean;
  size: number;
  at(index: number): Member;
  /** Where the members can be fetched. */
  link: string | undefined;
}

export interface FieldError {
  /** `base` for an error about the whole record. */
  field: string;
  message: string;
}

/** `presence` when the record may have come or gone. */
export type Change = 'presence' | 'content';
export type ChangeListener = (entry: Entry, change: Change) => void;

/** One era's way to read a store. Only `materialise` creates anything. */
export interface Reader {
  /** The types that the store has an index for. */
  types(): string[];
  /** In the store's order, with the placeholders that `isLoaded` tells apart. */
  entries(type: string): Iterable<Entry>;
  /** How many `entries` gives. */
  size(type: string): number;
  find(type: string, id: string): Entry | undefined;
  /** The entry behind a record, or behind any of the store's inner stand-ins for one. */
  entryOf(object: object): Entry | undefined;
  typeOf(entry: Entry): string;
  idOf(entry: Entry): string | null;
  /** False for a mere id, and once the record is unloaded or its deletion is saved. */
  isLoaded(entry: Entry): boolean;
  layers(entry: Entry): Layers;
  /** Empty for a record that is as the server sent it. */
  states(entry: Entry): RecordState[];
  errors(entry: Entry): FieldError[];
  linkage(entry: Entry, field: Field): Linkage;
  /** The record, if the app has materialised it. */
  instance(entry: Entry): object | undefined;
  materialise(entry: Entry): object;
  /** The model's class, if the store has asked for it. */
  modelClass(type: string): object | undefined;
  /** The listener runs inside the store's own calls, and may hear of one change several times. */
  watch(listener: ChangeListener): Stop;
}

export interface Era {
  /** Must read nothing but stored properties: it is asked about every service. */
  fits(store: object): boolean;
  open(store: object, app: App): Reader;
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
  describe: (item: Item) => Member,
): Linkage {
  const href = typeof link === 'object' ? dataProperty(link, 'href') : link;
  return {
    known: known || items.length > 0,
    size: items.length,
    at: (index) => describe(items[index] as Item),
    link: typeof href === 'string' ? href : undefined,
  };
}

export function memberOf(reader: Reader, entry: Entry): Member {
  return { type: reader.typeOf(entry), id: reader.idOf(entry), entry };
}

/** Ids are strings in every era, but the betas keep a number if they were given one. */
export function idText(id: unknown): string | null {
  return typeof id === 'string' || typeof id === 'number' ? String(id) : null;
}
