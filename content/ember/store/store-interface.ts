import type { App } from '../app.ts';
import type { PeekResult } from '../subject.ts';
import type { AttributeLayers, Entry, Field, Linkage, Reading, StoreReader } from './reader.ts';
import type { Schema } from './schemas.ts';

export interface AttributeReader {
  /**
   * Returns the newest value in the store, which is cheap enough to search and sort by. It may not be what the app
   * reads, so use `readAttribute` to show a value. Pass `layers` to read many attributes cheaply.
   */
  attribute(entry: Entry, field: Field, layers?: AttributeLayers): PeekResult;
  /** Returns what the app would read from the record, or from `copy` if that was checked out from it. */
  readAttribute(entry: Entry, field: Field, copy?: object): Reading;
  /** Returns an attribute's saved value, but only if it has an unsaved change. */
  previousValue(entry: Entry, field: Field): PeekResult;
}

/** One Ember Data or WarpDrive store, of any era. */
export interface Store extends StoreReader, AttributeReader {
  readonly raw: object;
  /** The store's service name, such as `store`. */
  readonly name: string;
  /** The app or engine in which the store looks up its models and adapters. */
  readonly ownerApp: App;
  /** Returns the fields that the class or schema declares. With neither, it samples the first records' attributes. */
  fields(type: string): Field[];
  /** Returns the schema of a WarpDrive resource that has no class. */
  schema(type: string): Schema | undefined;
  /** Returns the declared inverse, or the one that Ember Data would infer. */
  inverseOf(type: string, field: Field): string | undefined;
  /** Whether the records of this type show only saved values, and are edited through a checked-out copy. */
  isImmutable(type: string): boolean;
  /** Returns the members that the app would read from the record, or from `copy` if that was checked out from it. */
  readLinkage(entry: Entry, field: Field, copy?: object): Linkage;
}
