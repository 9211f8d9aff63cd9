import type { FeedName, Input, Output } from '../protocol/contract.ts';
import { callTimeoutMs } from '../protocol/transport.ts';
import type { AppClient } from './app-client.ts';

/** Opens a feed, resolves to its first answer that is final, and closes it. */
export function readFeed<Name extends FeedName>(
  app: AppClient,
  name: Name,
  query: Input<Name>,
  isFinal: (answer: Output<Name>) => boolean = () => true,
): Promise<Output<Name>> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      watch.close();
      reject(new Error('The page stopped answering.'));
    }, callTimeoutMs);
    const watch = app.watch(name, query, (outcome) => {
      if (outcome.error === undefined && !isFinal(outcome.answer as Output<Name>)) return;
      clearTimeout(timer);
      watch.close();
      if (outcome.error === undefined) resolve(outcome.answer as Output<Name>);
      else reject(new Error(outcome.error));
    });
  });
}
