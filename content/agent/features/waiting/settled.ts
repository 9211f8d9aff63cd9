import { type Settledness, type WaitSource, waitNouns } from '../../../../extension/protocol/waiting.ts';

const listFormat = new Intl.ListFormat('en-GB');

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** `holding` has the kinds that `settled()` waits for. `unasked` counts the custom waiters that were not called. */
export function settlednessOf(holding: WaitSource[], customWaiters: number, unasked: number): Settledness {
  const pending = holding.filter(({ count }) => count > 0);
  if (pending.length > 0) {
    const kinds = listFormat.format(pending.map(({ kind, count }) => counted(count, waitNouns[kind])));
    return { state: 'unsettled', text: `Not settled: settled() waits for ${kinds}.`, customWaiters };
  }
  const reasons = holding
    .filter(({ isRead }) => !isRead)
    .map(({ kind }) => `${waitNouns[kind]}s cannot be read`);
  if (unasked > 0) reasons.push(`${counted(unasked, 'custom waiter')} would have to run`);
  if (reasons.length === 0)
    return { state: 'settled', text: 'Settled: settled() has nothing to wait for.', customWaiters };
  const text = `Perhaps settled: nothing in sight holds settled(), but ${listFormat.format(reasons)}.`;
  return { state: 'unknown', text, customWaiters };
}
