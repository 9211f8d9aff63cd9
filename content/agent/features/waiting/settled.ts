import { type Settledness, type WaitSource, waitNouns } from '../../../../extension/protocol/waiting.ts';
import { listText } from '../../../../extension/text/list.ts';
import { plural } from '../../../../extension/text/plural.ts';

interface Evidence {
  /** The kinds that `settled()` waits for. */
  holding: WaitSource[];
  customWaiters: number;
  /** How many of the custom waiters were not called. */
  unasked: number;
  /** Whether a test is seen to be inside `await settled()`. */
  isAwaited: boolean;
}

export function settlednessOf({ holding, customWaiters, unasked, isAwaited }: Evidence): Settledness {
  const pending = holding.filter(({ count }) => count > 0);
  if (pending.length > 0) {
    const kinds = listText(pending.map(({ kind, count }) => plural(count, waitNouns[kind])));
    return { state: 'unsettled', text: `Not settled: settled() waits for ${kinds}.`, customWaiters };
  }
  if (isAwaited) {
    const cause = unasked > 0 ? 'a custom waiter' : 'a waiter that is out of reach';
    const text = `Not settled: the test is waiting in settled() for something that is not listed, such as ${cause}.`;
    return { state: 'unsettled', text, customWaiters };
  }
  const reasons = holding
    .filter(({ isRead }) => !isRead)
    .map(({ kind }) => `${waitNouns[kind]}s cannot be read`);
  if (unasked > 0) reasons.push(`${plural(unasked, 'custom waiter')} would have to run`);
  if (reasons.length === 0)
    return { state: 'settled', text: 'Settled: settled() has nothing to wait for.', customWaiters };
  const text = `Perhaps settled: nothing in sight holds settled(), but ${listText(reasons)}.`;
  return { state: 'unknown', text, customWaiters };
}
