/** A panel that has stopped responding receives at most this many more answers. */
const maxUnacknowledged = 10;

/** An acknowledgement wakes the page once more, so a feed asks for one only with every tenth answer. */
export function withOccasionalAcks<Message>(
  send: (message: Message, needsAck: boolean) => Promise<void>,
): (message: Message) => Promise<void> {
  let count = 0;
  return (message) => send(message, ++count % maxUnacknowledged === 0);
}
