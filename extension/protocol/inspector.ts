import * as v from 'valibot';
import { Source } from './files.ts';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, listOf, LongText, Nothing, takes, Text } from './schema.ts';
import { type Edit, Value } from './value.ts';

export const PropertyKind = v.picklist([
  'stored',
  'tracked',
  'computed',
  'getter',
  'service',
  'injected',
  'argument',
  'method',
  'attribute',
  'relationship',
]);
export type PropertyKind = v.InferOutput<typeof PropertyKind>;

export const maxLinksInRow = 8;

/** The labels of the actions that show and hide the groups of an object's `_debugInfo()`. */
export const debugInfoActions = { show: 'Show _debugInfo', hide: 'Hide _debugInfo' };

/**
 * A row is a section's heading at depth 0, or one of its properties at depth 1. A value that is opened in place has
 * its own properties and headings below it. A heading has no value.
 */
export const InspectorRow = v.object({
  ...rowEntries,
  name: Text,
  kind: v.optional(PropertyKind),
  /** The section's title already says what kind the property is. */
  isKindImplied: v.optional(v.boolean()),
  /** The class or mixin that defines the property, such as `Mixin Sortable`. */
  origin: v.optional(Text),
  /** Below depth 1, the way from the inspected object to the row's value, such as `options.sizes`. */
  path: v.optional(Text),
  value: v.optional(Value),
  /** Text that is shown after the value, such as `was "Hello"`. */
  note: v.optional(Text),
  /** What is wrong with this property, such as a validation error. */
  problem: v.optional(Text),
  editable: v.optional(v.boolean()),
  /** Whether the value came from an evaluation or needs one. */
  evaluable: v.optional(v.boolean()),
  /** The value is the one that a template got from this getter, which may give another now. */
  rendered: v.optional(v.boolean()),
  /** `inspector.evaluate` compares the rendered value with the present one. */
  comparable: v.optional(v.boolean()),
  /** `watch.start` can list the writes to this property. */
  watchable: v.optional(v.boolean()),
  /** The id of the watch that is doing so. */
  watchId: v.optional(Count),
  /** `viewTree.highlight` can outline the row's place on the page. */
  onPage: v.optional(v.boolean()),
  /** The tracked state that the value depends on, each with the object that has it. */
  links: v.optional(listOf(v.object({ label: Text, value: Value }), maxLinksInRow)),
  /** The code that the row names. */
  source: v.optional(Source),
  /** For a heading, a sentence about what its section cannot show. */
  limitation: v.optional(Text),
});
export type InspectorRow = v.InferOutput<typeof InspectorRow>;

export const Inspection = v.object({
  ...rowWindowEntries(InspectorRow),
  subject: Value,
  summary: v.optional(Text),
  /** A sentence that says so if the subject has been destroyed. */
  destroyed: v.optional(Text),
  source: v.optional(Source),
  actions: listOf(v.object({ label: Text, disabled: v.optional(Text), running: v.boolean() }), 20),
  /** The reason why the last action failed. */
  failure: v.optional(Text),
});
export type Inspection = v.InferOutput<typeof Inspection>;

export interface PropertyAddress {
  id: number;
  /** The row's key. */
  key: string;
}

export const inspectorContract = {
  'inspector.properties': feed(
    takes<RowsQuery & { id: number; filter: string; flat: boolean }>(),
    Inspection,
  ),
  /** Keeps the objects in the breadcrumbs from being garbage-collected, so that Back can show them. */
  'inspector.trail': feed(takes<{ ids: number[] }>(), Nothing),
  'inspector.evaluate': call(takes<PropertyAddress>(), Nothing),
  /** Evaluates every getter in the open sections. */
  'inspector.evaluateAll': call(takes<{ id: number; flat: boolean } & Pick<RowsQuery, 'toggled'>>(), Nothing),
  /** Returns the whole value as text for the editor. */
  'inspector.draft': call(takes<PropertyAddress>(), LongText),
  'inspector.set': call(takes<PropertyAddress & { edit: Edit }>(), Nothing),
  /** Starts one of the subject's actions. The feed reports its progress and any failure. */
  'inspector.act': call(takes<{ id: number; label: string }>(), Nothing),
  /** Sets `$E` to the object, or with a key to that property's value. */
  'inspector.send': call(takes<{ id: number; key?: string }>(), Nothing),
};
