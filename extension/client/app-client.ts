import { effect, type ReadonlySignal, untracked } from '@preact/signals';
import * as v from 'valibot';
import type { AppEntry } from '../protocol/app.ts';
import { type CallName, contract, type FeedName, type Input, type Output } from '../protocol/contract.ts';
import { callTimeoutMs, type Outcome } from '../protocol/transport.ts';
import type { FrameChannel } from './frame-channel.ts';
import { createAnswerCompleter } from './kept-rows.ts';

export interface Watch<Query> {
  setQuery(query: Query): void;
  close(): void;
}

/** One app in one frame. The client survives a restart of the background worker, but not a reload of the page. */
export interface AppClient extends AppEntry {
  key: string;
  /** The id of the agent that serves this app. */
  agent: number;
  /** Only an app in an iframe has this URL. It comes from the browser, not from the page. */
  frameUrl: string | undefined;
  /** A failed call rejects with a message for the user. */
  call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Output<Name>>;
  watch<Name extends FeedName>(
    name: Name,
    query: Input<Name>,
    onOutcome: (outcome: Outcome<Output<Name>>) => void,
  ): Watch<Input<Name>>;
}

function validate<Name extends CallName | FeedName>(name: Name, outcome: Outcome): Outcome<Output<Name>> {
  if (outcome.error !== undefined) return outcome;
  const result = v.safeParse(contract[name].output, outcome.answer, { abortEarly: true });
  if (result.success) return { answer: result.output as Output<Name> };
  return {
    error: `The page sent a malformed answer, which was refused (${v.getDotPath(result.issues[0]) ?? name}).`,
  };
}

function waitForChannel(channel: ReadonlySignal<FrameChannel | undefined>): Promise<FrameChannel> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => (unsubscribe(), reject(new Error('The page is not connected.'))),
      callTimeoutMs,
    );
    const unsubscribe = channel.subscribe((current) => {
      if (!current) return;
      clearTimeout(timer);
      queueMicrotask(() => unsubscribe());
      resolve(current);
    });
  });
}

/** The apps of one frame share a channel, so their feed ids must come from one counter. */
export function createAppClient(
  entry: AppEntry & Pick<AppClient, 'key' | 'agent' | 'frameUrl'>,
  channel: ReadonlySignal<FrameChannel | undefined>,
  nextFeedId: () => number,
): AppClient {
  return {
    ...entry,
    async call(name, input) {
      const { agent } = channel.peek() ?? (await waitForChannel(channel));
      const outcome = validate(name, await agent.call(entry.id, name, input));
      if (outcome.error !== undefined) throw new Error(outcome.error);
      return outcome.answer as Output<typeof name>;
    },
    watch(name, firstQuery, onOutcome) {
      const id = nextFeedId();
      let query = firstQuery;
      const sendQuery = (): void => void channel.peek()?.agent.watch(id, entry.id, name, query);
      // The agent closes its feeds when a channel ends, so the client subscribes again on each new channel.
      const close = effect(() => {
        const current = channel.value;
        const complete = createAnswerCompleter();
        current?.feeds.set(id, (outcome, sequence) => {
          const whole = complete(validate(name, outcome), sequence);
          if (whole) onOutcome(whole);
          else current.requestResend();
        });
        untracked(sendQuery);
        return () => {
          current?.feeds.delete(id);
          if (current && !current.agent.$closed) void current.agent.unwatch(id);
        };
      });
      return {
        setQuery(next) {
          query = next;
          sendQuery();
        },
        close,
      };
    },
  };
}
