import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FeedName, Input, Output } from '../../extension/protocol/contract.ts';
import type { Outcome } from '../../extension/protocol/transport.ts';
import type { Watch } from '../connection/client.ts';
import { useWorkspace } from './context.ts';
import { shown } from './shown.ts';

/** Both are absent until the first answer. The last answer stays while a new query is on its way. */
export interface FeedState<Answer> {
  answer?: Answer;
  error?: string;
}

/** Subscribes while the component is mounted, the panel is on screen, and there is a query. */
export function useFeed<Name extends FeedName>(
  name: Name,
  query: Input<Name> | undefined,
): FeedState<Output<Name>> {
  const { app } = useWorkspace();
  const [outcome, setOutcome] = useState<Outcome<Output<Name>>>({});
  const watch = useRef<Watch<Input<Name>> | undefined>(undefined);
  const active = shown.value && query !== undefined;

  useLayoutEffect(
    () => () => {
      watch.current?.close();
      watch.current = undefined;
    },
    [app, name, active],
  );
  useLayoutEffect(() => {
    if (query === undefined) setOutcome({});
    else if (watch.current) watch.current.ask(query);
    else if (active) watch.current = app.watch(name, query, setOutcome);
  }, [app, name, active, JSON.stringify(query)]);

  return query === undefined ? {} : outcome;
}
