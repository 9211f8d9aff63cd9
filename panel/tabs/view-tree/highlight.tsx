import type { ReadonlySignal } from '@preact/signals';
import { useFeed } from '../../ui/use-feed.ts';

/** Draws the overlay on the page. It is a separate component so that a hover does not render the list again. */
export function Highlight({ id }: { id: ReadonlySignal<number | undefined> }): null {
  useFeed('viewTree.highlight', id.value === undefined ? undefined : { id: id.value });
  return null;
}
