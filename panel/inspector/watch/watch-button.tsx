import type { JSX } from 'preact';
import type { InspectorRow } from '../../../extension/protocol/inspector.ts';
import { useWorkspace } from '../../ui/context.ts';
import { IconButton } from '../../ui/controls.tsx';

/** Starts or ends the watch of a row of the object that the inspector shows. It stays visible while that is watched. */
export function WatchButton({ row: { key, watchable, watchId } }: { row: InspectorRow }): JSX.Element | null {
  const { app, breadcrumbs, showFailure } = useWorkspace();
  if (!watchable) return null;

  function toggle(): void {
    const id = breadcrumbs.value.findLast((value) => value.id !== undefined)?.id ?? 0;
    showFailure(
      watchId === undefined ? app.call('watch.start', { id, key }) : app.call('watch.stop', { id: watchId }),
    );
  }

  const isWatched = watchId !== undefined;
  return (
    <IconButton
      class={isWatched ? '' : 'on-hover'}
      icon="eye"
      label="Watch"
      pressed={isWatched}
      onClick={toggle}
    />
  );
}
