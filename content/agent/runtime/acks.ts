import type { Outcome } from '../../../extension/protocol/transport.ts';
import { timers } from './timers.ts';

type Send = (outcome: Outcome) => Promise<void>;

/** An answer that comes this long after the last cannot be running ahead of a working panel. */
const pause = 200;
/** A panel that has stopped gets no more than this many. */
const mostUnconfirmed = 10;

/** The panel's receipt wakes the page once more, so a feed's occasional answers go without one. */
export function withOccasionalAcks(confirmed: Send, unconfirmed: Send): Send {
  let lastAt = -Infinity;
  let inARow = 0;
  return (outcome) => {
    const now = timers.now();
    inARow = now - lastAt > pause && inARow < mostUnconfirmed ? inARow + 1 : 0;
    lastAt = now;
    return inARow > 0 ? unconfirmed(outcome) : confirmed(outcome);
  };
}
