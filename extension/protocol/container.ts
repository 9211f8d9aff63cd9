import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { Count, feed, listOf, takes, Text } from './schema.ts';
import { Value } from './value.ts';

/** `factory` is what the container keeps no instance of: a component, a model, a template. */
export const EntryState = v.picklist(['instantiated', 'not instantiated', 'factory']);
export type EntryState = v.InferOutput<typeof EntryState>;

export const EngineState = v.picklist(['started', 'not started', 'not loaded']);
export type EngineState = v.InferOutput<typeof EngineState>;

export const ContainerRow = v.object({
  ...rowEntries,
  kind: v.picklist(['engine', 'type', 'entry']),
  name: Text,
  /** An entry's. Within the app it is also the row's key. */
  fullName: v.optional(Text),
  state: v.optional(v.union([EntryState, EngineState])),
  /** Where it is written, or how else it came to be. */
  source: v.optional(Text),
  /** A type's. */
  counts: v.optional(v.object({ all: Count, instantiated: Count })),
  value: v.optional(Value),
});
export type ContainerRow = v.InferOutput<typeof ContainerRow>;

export const ContainerRows = v.object({
  ...rowWindowEntries(ContainerRow),
  /** Private entries that the search would have found. */
  hiddenMatches: Count,
  caveat: v.optional(Text),
});
export type ContainerRows = v.InferOutput<typeof ContainerRows>;

export interface ContainerFilters {
  search: string;
  showPrivate: boolean;
  instantiatedOnly: boolean;
  /** Only these types, such as `service`. */
  types?: string[];
}

export const mostInjections = 300;

/** One end of an injection. It has no key when nothing goes by that name. */
export const Injection = v.object({
  fullName: Text,
  key: v.optional(Text),
  /** In place of a key: an instance of a component that is not in the container. */
  value: v.optional(Value),
  property: Text,
  /** Given by the registry (`app.inject`), not asked for by the class. */
  implicit: v.boolean(),
});
export type Injection = v.InferOutput<typeof Injection>;

export const Injections = v.object({
  key: Text,
  fullName: Text,
  /** Absent while its class is not loaded. */
  injects: v.optional(listOf(Injection, mostInjections)),
  injectedBy: listOf(Injection, mostInjections),
  injectedByTotal: Count,
  /** Classes that the app has not loaded, and that may inject it too. */
  unloaded: Count,
});
export type Injections = v.InferOutput<typeof Injections>;

export const containerContract = {
  'container.entries': feed(takes<RowsQuery & ContainerFilters>(), ContainerRows),
  /** Null when the key is not an entry's. */
  'container.injections': feed(takes<{ key: string; showPrivate: boolean }>(), v.nullable(Injections)),
};
