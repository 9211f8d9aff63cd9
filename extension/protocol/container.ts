import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { Count, feed, listOf, takes, Text } from './schema.ts';
import { Value } from './value.ts';

/**
 * `factory` marks an entry of which the container keeps no instance, such as a component, a model or a template.
 * `value` marks one that the app uses as it is, such as a registration with `instantiate: false`.
 */
export const EntryState = v.picklist(['instantiated', 'not instantiated', 'factory', 'value']);
export type EntryState = v.InferOutput<typeof EntryState>;

export const EngineState = v.picklist(['started', 'not started', 'not loaded']);
export type EngineState = v.InferOutput<typeof EngineState>;

export const ContainerRow = v.object({
  ...rowEntries,
  kind: v.picklist(['engine', 'type', 'entry']),
  name: Text,
  /** Only an entry has a full name. Outside engines, it is also the row's key. */
  fullName: v.optional(Text),
  state: v.optional(v.union([EntryState, EngineState])),
  /** The entry's module or global, or else a note such as `registered`. */
  source: v.optional(Text),
  /** Only the row of a type has counts. */
  counts: v.optional(v.object({ all: Count, instantiated: Count })),
  value: v.optional(Value),
});
export type ContainerRow = v.InferOutput<typeof ContainerRow>;

export const ContainerRows = v.object({
  ...rowWindowEntries(ContainerRow),
  /** The number of private entries that match the search but are hidden. */
  hiddenMatches: Count,
  caveat: v.optional(Text),
});
export type ContainerRows = v.InferOutput<typeof ContainerRows>;

export interface ContainerFilters {
  search: string;
  showPrivate: boolean;
  instantiatedOnly: boolean;
  /** Limits the list to these types, such as `service`. */
  types?: string[];
}

export const maxInjections = 300;

/** One end of an injection. It has no key when the container has no entry of that name. */
export const Injection = v.object({
  fullName: Text,
  key: v.optional(Text),
  /** A component that is not in the container has one of its instances here, in place of a key. */
  value: v.optional(Value),
  property: Text,
  /** The injection comes from `app.inject`, and the class does not declare it. */
  implicit: v.boolean(),
});
export type Injection = v.InferOutput<typeof Injection>;

export const Injections = v.object({
  key: Text,
  fullName: Text,
  /** The list is absent until the app has loaded the entry's class. */
  injects: v.optional(listOf(Injection, maxInjections)),
  injectedBy: listOf(Injection, maxInjections),
  injectedByTotal: Count,
  /** The number of classes that the app has not loaded. Any of them may inject this entry too. */
  unloaded: Count,
});
export type Injections = v.InferOutput<typeof Injections>;

export const containerContract = {
  'container.entries': feed(takes<RowsQuery & ContainerFilters>(), ContainerRows),
  /** The answer is null when no entry has this key. */
  'container.injections': feed(takes<{ key: string; showPrivate: boolean }>(), v.nullable(Injections)),
};
