import * as v from 'valibot';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const Attribute = v.object({
  name: Text,
  transform: v.optional(Text),
  default: v.optional(Value),
});
export type Attribute = v.InferOutput<typeof Attribute>;

export const Relationship = v.object({
  name: Text,
  kind: v.picklist(['belongsTo', 'hasMany']),
  model: v.optional(Text),
  /** The app has no model of that name. */
  missing: v.boolean(),
  inverse: v.optional(Text),
  /** As declared, such as `async` or `polymorphic`. */
  traits: listOf(Text, 10),
});
export type Relationship = v.InferOutput<typeof Relationship>;

/** One name that the store tries for an adapter or a serializer. */
export const LookupStep = v.object({
  name: Text,
  spelling: v.optional(Text),
  /** `unused` is defined too, but an earlier name won. */
  outcome: v.picklist(['used', 'missing', 'unused', 'unknown']),
  /** Why the store tries it. */
  reason: Text,
  value: v.optional(Value),
});
export type LookupStep = v.InferOutput<typeof LookupStep>;

export const Lookup = v.object({
  steps: listOf(LookupStep, 10),
  /** A setting has no value when only running the app's code would tell. */
  settings: listOf(v.object({ name: Text, value: v.optional(Value) }), 10),
  note: v.optional(Text),
});
export type Lookup = v.InferOutput<typeof Lookup>;

export const ModelDetails = v.object({
  type: Text,
  /** Where the fields were read: `source` is the text of a module that has not run. */
  from: v.picklist(['class', 'schema', 'source', 'records']),
  spelling: v.optional(Text),
  definition: v.optional(Value),
  attributes: listOf(Attribute),
  relationships: listOf(Relationship),
  /** Both are absent in a store that has only handlers. */
  adapter: v.optional(Lookup),
  serializer: v.optional(Lookup),
  handlers: v.optional(listOf(v.object({ name: Text, value: Value }), 100)),
  /** Loading classes would tell more. */
  unloaded: v.boolean(),
});
export type ModelDetails = v.InferOutput<typeof ModelDetails>;

/** Laying out more than this would hold up the panel. */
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
  /** Evaluates the modules of one model, its adapter and its serializer; with no type, those of every model. */
  'models.load': call(takes<{ store: string | undefined; type?: string }>(), Nothing),
};
