import { limits } from './limits.ts';
import type { Refusal } from './transport.ts';

/** Returns a check for one frame's messages, which limits the size of each and the total in each second. */
export function createRateLimiter(now: () => number): (text: unknown) => Refusal | undefined {
  let periodStart = -Infinity;
  let messageCount = 0;
  let totalLength = 0;
  return (text) => {
    if (now() - periodStart >= 1000) [periodStart, messageCount, totalLength] = [now(), 0, 0];
    if (++messageCount > limits.messagesPerSecond) return 'too frequent';
    if (typeof text !== 'string') return 'malformed';
    if (text.length > limits.messageLength) return 'oversized';
    totalLength += text.length;
    return totalLength > limits.lengthPerSecond ? 'too frequent' : undefined;
  };
}
