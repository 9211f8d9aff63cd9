import type { ReadonlySignal } from '@preact/signals';
import { useFeed } from '../ui/use-feed.ts';

/** Outlines a binding on the page. It is a separate component so that a hover does not render the list again. */
export function PlaceHighlight({
  id,
  rowKey,
}: {
  id: number;
  rowKey: ReadonlySignal<string | undefined>;
}): null {
  useFeed('viewTree.highlight', rowKey.value === undefined ? undefined : { id, key: rowKey.value });
  return null;
}
