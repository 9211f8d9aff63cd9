import * as v from 'valibot';
import { FrameReport } from '../protocol/app.ts';
import { limits } from '../protocol/limits.ts';
import { Count, listOf, Text } from '../protocol/schema.ts';

const Id = v.pipe(v.string(), v.maxLength(64));
const Outcome = v.union([v.object({ error: Text }), v.strictObject({ answer: v.optional(v.unknown()) })]);
const Sequence = v.object({ serial: Count, kept: v.optional(listOf(v.number(), limits.rows)) });

/**
 * The three kinds of message that an agent may send, in birpc's wire format. Each endpoint's schema validates
 * its answers later.
 */
const Envelope = v.union([
  v.object({ t: v.literal('s'), i: Id, r: Outcome }),
  v.object({ t: v.literal('q'), m: v.literal('report'), a: v.strictTuple([FrameReport]) }),
  v.object({
    t: v.literal('q'),
    m: v.literal('update'),
    i: v.optional(Id),
    a: v.strictTuple([Count, Outcome, v.optional(Sequence)]),
  }),
]);
export type Envelope = v.InferOutput<typeof Envelope>;

/** Returns `undefined` if the text is not a valid message. */
export function readEnvelope(text: unknown): Envelope | undefined {
  if (typeof text !== 'string' || text.length > limits.messageLength) return undefined;
  try {
    return v.parse(Envelope, JSON.parse(text), { abortEarly: true });
  } catch {
    return undefined;
  }
}
