import type { JSX } from 'preact';
import { useWorkspace } from '../ui/context.ts';
import { useFeed } from '../ui/use-feed.ts';
import { Properties } from './properties.tsx';
import { WatchPane } from './watch/watch-pane.tsx';
import './inspector.css';

export function Inspector(): JSX.Element | null {
  const ids = useWorkspace().breadcrumbs.value.flatMap((value) => value.id ?? []);
  const id = ids.at(-1);
  useFeed('inspector.trail', id === undefined ? undefined : { ids });
  if (id === undefined) return null;
  return (
    <aside class="inspector" role="complementary" aria-label="Inspector">
      <Properties key={id} id={id} />
      <WatchPane />
    </aside>
  );
}
