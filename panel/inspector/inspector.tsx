import type { JSX } from 'preact';
import { useWorkspace } from '../ui/context.ts';
import { Notice } from '../ui/notice.tsx';
import { useFeed } from '../ui/use-feed.ts';
import { Properties } from './properties.tsx';
import './inspector.css';

export function Inspector(): JSX.Element {
  const ids = useWorkspace().breadcrumbs.value.flatMap((value) => value.id ?? []);
  const id = ids.at(-1);
  useFeed('inspector.trail', id === undefined ? undefined : { ids });
  return (
    <aside class="inspector" role="complementary" aria-label="Inspector">
      {id === undefined ? (
        <Notice>Select a row or a link to inspect its object.</Notice>
      ) : (
        <Properties key={id} id={id} />
      )}
    </aside>
  );
}
