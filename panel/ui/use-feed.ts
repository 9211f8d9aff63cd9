import type { ReadonlySignal } from '@preact/signals';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FeedName, Input, Output } from '../../extension/protocol/contract.ts';
import type { RowsQuery } from '../../extension/protocol/rows.ts';
import type { Outcome } from '../../extension/protocol/transport.ts';
import type { Watch } from '../../extension/client/app-client.ts';
import { useWorkspace } from './context.ts';
import { isPanelVisible } from './panel-visibility.ts';

/** Both fields are absent until the first answer. The last answer stays while a new query is on its way. */
export interface FeedState<Answer> {
  answer?: Answer;
  error?: string;
}

/**
 * Subscribes while the component is mounted, the panel is on screen, and there is a query. A change of
 * `range` asks again and renders nothing.
 */
export function useFeed<Name extends FeedName>(
  name: Name,
  query: Input<Name> | undefined,
  range?: ReadonlySignal<RowsQuery['range']>,
): FeedState<Output<Name>> {
  const { app } = useWorkspace();
  const [outcome, setOutcome] = useState<Outcome<Output<Name>>>({});
  const watch = useRef<Watch<Input<Name>> | undefined>(undefined);
  const active = isPanelVisible.value && query !== undefined;

  useLayoutEffect(
    () => () => {
      watch.current?.close();
      watch.current = undefined;
    },
    [app, name, active],
  );
  useLayoutEffect(() => {
    function ask(next: Input<Name>): void {
      if (watch.current) watch.current.setQuery(next);
      else if (active) watch.current = app.watch(name, next, setOutcome);
    }
    if (query === undefined) return setOutcome({});
    return range ? range.subscribe((value) => ask({ ...query, range: value })) : ask(query);
  }, [app, name, active, range, JSON.stringify(query)]);

  return query === undefined ? {} : outcome;
}
