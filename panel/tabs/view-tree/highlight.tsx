import type { ReadonlySignal } from '@preact/signals';
import { useFeed } from '../../ui/use-feed.ts';

/** Draws the overlay on the page. A component of its own, so that a hover renders no list again. */
export function Highlight({ id }: { id: ReadonlySignal<number | undefined> }): null {
  useFeed('viewTree.highlight', id.value === undefined ? undefined : { id: id.value });
  return null;
}
