import { effect, type ReadonlySignal, untracked } from '@preact/signals';
import * as v from 'valibot';
import type { AppEntry } from '../protocol/app.ts';
import { type CallName, contract, type FeedName, type Input, type Output } from '../protocol/contract.ts';
import { callTimeoutMs, type Outcome } from '../protocol/transport.ts';
import type { FrameChannel } from './frame-channel.ts';

export interface Watch<Query> {
  setQuery(query: Query): void;
  close(): void;
}

/** One app in one frame. It lasts across a restart of the background worker, not across a reload. */
export interface AppClient extends AppEntry {
  key: string;
  /** For an app in an iframe. It comes from the browser, not from the page. */
  frameUrl: string | undefined;
  /** Rejects with a sentence for the user. */
  call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Output<Name>>;
  watch<Name extends FeedName>(
    name: Name,
    query: Input<Name>,
    onOutcome: (outcome: Outcome<Output<Name>>) => void,
  ): Watch<Input<Name>>;
}

let lastFeed = 0;

function checked<Name extends CallName | FeedName>(name: Name, outcome: Outcome): Outcome<Output<Name>> {
  if (outcome.error !== undefined) return outcome;
  const result = v.safeParse(contract[name].output, outcome.answer, { abortEarly: true });
  if (result.success) return { answer: result.output as Output<Name> };
  return {
    error: `The page sent a malformed answer, which was refused (${v.getDotPath(result.issues[0]) ?? name}).`,
  };
}

function whenOpen(line: ReadonlySignal<FrameChannel | undefined>): Promise<FrameChannel> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => (stop(), reject(new Error('The page is not connected.'))), callTimeoutMs);
    const stop = line.subscribe((open) => {
      if (!open) return;
      clearTimeout(timer);
      queueMicrotask(() => stop());
      resolve(open);
    });
  });
}

export function createClient(
  entry: AppEntry & Pick<AppClient, 'key' | 'frameUrl'>,
  line: ReadonlySignal<FrameChannel | undefined>,
): AppClient {
  return {
    ...entry,
    async call(name, input) {
      const { agent } = line.peek() ?? (await whenOpen(line));
      const outcome = checked(name, await agent.call(entry.id, name, input));
      if (outcome.error !== undefined) throw new Error(outcome.error);
      return outcome.answer as Output<typeof name>;
    },
    watch(name, firstQuery, onOutcome) {
      const id = ++lastFeed;
      let query = firstQuery;
      const state = (): void => void line.peek()?.agent.watch(id, entry.id, name, query);
      // A feed is a standing statement, so it is made again on every new line.
      const close = effect(() => {
        const open = line.value;
        open?.feeds.set(id, (outcome) => onOutcome(checked(name, outcome)));
        untracked(state);
        return () => {
          open?.feeds.delete(id);
          if (open && !open.agent.$closed) void open.agent.unwatch(id);
        };
      });
      return {
        setQuery(next) {
          query = next;
          state();
        },
        close,
      };
    },
  };
}
