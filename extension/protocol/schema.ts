import * as v from 'valibot';
import { clip, limits } from './limits.ts';

/** Names come from the app, so one that is too long is truncated instead of failing the whole answer. */
export const Text = v.pipe(
  v.string(),
  v.transform((text) => clip(text)),
);
export const LongText = v.pipe(v.string(), v.maxLength(limits.documentLength));
export const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const Milliseconds = v.pipe(v.number(), v.finite(), v.minValue(0));
export const Nothing = v.optional(v.never());

/** The length is checked before the items, so a huge list is refused at once. */
export function listOf<Item extends v.GenericSchema>(
  item: Item,
  maxLength: number = limits.listLength,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  return v.pipe(
    v.unknown(),
    v.check(
      (list) => Array.isArray(list) && list.length <= maxLength,
      `Expected a list of at most ${maxLength}`,
    ),
    v.array(item),
  );
}

/** Only the panel writes inputs, so they have a type but no runtime check. */
export interface Takes<Input> {
  readonly input?: Input;
}

export interface Endpoint<Kind = 'call' | 'feed', Input = unknown, Output = unknown> extends Takes<Input> {
  readonly kind: Kind;
  readonly output: v.GenericSchema<unknown, Output>;
}

export function takes<Input = Record<string, never>>(): Takes<Input> {
  return {};
}

/** Declares an endpoint that answers each request once. */
export function call<Input, Schema extends v.GenericSchema>(
  _input: Takes<Input>,
  output: Schema,
): Endpoint<'call', Input, v.InferOutput<Schema>> {
  return { kind: 'call', output };
}

/** Declares a subscription. The agent sends a new answer whenever the result of the query changes. */
export function feed<Query, Schema extends v.GenericSchema>(
  _query: Takes<Query>,
  output: Schema,
): Endpoint<'feed', Query, v.InferOutput<Schema>> {
  return { kind: 'feed', output };
}

export type InputOf<E> = E extends Endpoint<unknown, infer Input> ? Input : never;
export type OutputOf<E> = E extends Endpoint<unknown, unknown, infer Output> ? Output : never;
