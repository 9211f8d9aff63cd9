import * as v from 'valibot';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const Attribute = v.object({
  name: Text,
  transform: v.optional(Text),
  /** How it is declared, if it is not a plain attribute: `fragment array`, `schema-object` or `@local`, say. */
  kind: v.optional(Text),
  /** The model of a fragment. */
  model: v.optional(Text),
  default: v.optional(Value),
});
export type Attribute = v.InferOutput<typeof Attribute>;

export const Relationship = v.object({
  name: Text,
  kind: v.picklist(['belongsTo', 'hasMany']),
  model: v.optional(Text),
  /** Whether the app has no model of that name. */
  missing: v.boolean(),
  inverse: v.optional(Text),
  /** The declared options, such as `async` or `polymorphic`. */
  options: listOf(Text, 10),
});
export type Relationship = v.InferOutput<typeof Relationship>;

/** One name that the store tries for an adapter or a serializer. */
export const LookupStep = v.object({
  name: Text,
  spelling: v.optional(Text),
  /** `unused` means that the name is defined, but an earlier one is used. */
  outcome: v.picklist(['used', 'missing', 'unused', 'unknown']),
  /** Why the store tries it. */
  reason: Text,
  value: v.optional(Value),
});
export type LookupStep = v.InferOutput<typeof LookupStep>;

export const Lookup = v.object({
  steps: listOf(LookupStep, 10),
  /** A setting has no value if reading it would run the app's code. */
  settings: listOf(v.object({ name: Text, value: v.optional(Value) }), 10),
  note: v.optional(Text),
});
export type Lookup = v.InferOutput<typeof Lookup>;

export const ModelDetails = v.object({
  type: Text,
  /** Where the fields were read from. `source` is the text of a module that has not been evaluated. */
  from: v.picklist(['class', 'schema', 'source', 'records']),
  spelling: v.optional(Text),
  definition: v.optional(Value),
  attributes: listOf(Attribute),
  relationships: listOf(Relationship),
  /** The adapter and the serializer are absent if the store has only request handlers. */
  adapter: v.optional(Lookup),
  serializer: v.optional(Lookup),
  handlers: v.optional(listOf(v.object({ name: Text, value: Value }), 100)),
  /** Whether some of these classes are not loaded, so that the details may be incomplete. */
  unloaded: v.boolean(),
});
export type ModelDetails = v.InferOutput<typeof ModelDetails>;

/** Laying out a larger diagram would block the panel. */
export const diagramLimits = { models: 300, relationships: 1_000 };

export const ModelGraph = v.object({
  models: listOf(v.object({ type: Text, attributes: Count }), diagramLimits.models),
  relationships: listOf(
    v.object({ from: Text, to: Text, name: Text, many: v.boolean() }),
    diagramLimits.relationships,
  ),
  /** How many models the app has, and how many of them were read from source. */
  total: Count,
  unloaded: Count,
});
export type ModelGraph = v.InferOutput<typeof ModelGraph>;

export const modelsContract = {
  'models.details': feed(takes<{ store: string | undefined; type: string }>(), ModelDetails),
  'models.graph': feed(takes<{ store: string | undefined }>(), ModelGraph),
  /** Evaluates the modules of a model, its adapter and its serializer. Without a type, it evaluates every model. */
  'models.load': call(takes<{ store: string | undefined; type?: string }>(), Nothing),
};
