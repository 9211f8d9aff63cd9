import type { JSX } from 'preact';
import { useFeed } from '../../ui/use-feed.ts';

/** Shows the number of pending things after the tab's title. */
export function WaitingCount(): JSX.Element {
  const count = useFeed('waiting.count', {}).answer;
  return <>{count ? ` (${count})` : ''}</>;
}
