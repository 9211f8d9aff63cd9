import type { Outcome } from '../../../extension/protocol/transport.ts';
import { timers } from './timers.ts';

type Send = (outcome: Outcome) => Promise<void>;

/** A working panel has handled an answer within this time, so an answer that follows later needs no acknowledgement. */
const minGapMs = 200;
/** A panel that has stopped responding receives at most this many more answers. */
const maxUnacknowledged = 10;

/**
 * An acknowledgement wakes the page once more, so a feed asks for one only when it sends quickly or has gone
 * long without.
 */
export function withOccasionalAcks(sendWithAck: Send, sendWithoutAck: Send): Send {
  let lastSendTime = -Infinity;
  let unacknowledged = 0;
  return (outcome) => {
    const now = timers.now();
    const needsAck = now - lastSendTime <= minGapMs || unacknowledged >= maxUnacknowledged;
    unacknowledged = needsAck ? 0 : unacknowledged + 1;
    lastSendTime = now;
    return needsAck ? sendWithAck(outcome) : sendWithoutAck(outcome);
  };
}
