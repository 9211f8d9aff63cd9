import { limits } from './limits.ts';
import type { Refusal } from './transport.ts';

/** Judges each message of one frame by its size and by how much came in the same second. */
export function createBudget(now: () => number): (text: unknown) => Refusal | undefined {
  let since = -Infinity;
  let messages = 0;
  let length = 0;
  return (text) => {
    if (now() - since >= 1000) [since, messages, length] = [now(), 0, 0];
    if (++messages > limits.messagesPerSecond) return 'too frequent';
    if (typeof text !== 'string') return 'malformed';
    if (text.length > limits.messageLength) return 'oversized';
    length += text.length;
    return length > limits.lengthPerSecond ? 'too frequent' : undefined;
  };
}
