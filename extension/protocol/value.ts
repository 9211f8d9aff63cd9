import * as v from 'valibot';
import { Count, Text } from './schema.ts';

export const Value = v.object({
  type: v.picklist([
    'string',
    'number',
    'bigint',
    'boolean',
    'null',
    'undefined',
    'symbol',
    'date',
    'function',
    'array',
    'collection',
    'promise',
    'element',
    'error',
    /** A plain object. */
    'object',
    /** An instance of a class: a route, a component, a service. */
    'instance',
    'record',
    /** The value is unknown, because reading it would run app code. */
    'lazy',
    /** The value could not be read, and the text says why. */
    'unreadable',
  ]),
  /** A bounded preview. A string comes without quotes. */
  text: Text,
  /** The handle that opens it in the inspector. Primitives have none. */
  id: v.optional(Count),
});
export type Value = v.InferOutput<typeof Value>;
export type ValueType = Value['type'];

/** A value that the user typed, in a form that survives JSON. */
export type Edit =
  | { type: 'json'; json: string }
  | { type: 'number' | 'bigint'; text: string }
  | { type: 'date'; time: number }
  | { type: 'undefined' };
