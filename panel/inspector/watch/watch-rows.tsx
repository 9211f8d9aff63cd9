import type { JSX } from 'preact';
import { placeInApp } from '../../../extension/client/source-locations.ts';
import {
  type FrameRow,
  watchLimits,
  type WatchListRow,
  type WatchRow,
  type WriteRow,
} from '../../../extension/protocol/watch.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Clipped, IconButton } from '../../ui/controls.tsx';
import { countText, plural } from '../../ui/plural.ts';
import { SourceLocationLink } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';
import { ValueView } from '../../ui/value-view.tsx';

const timeFormat = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

function statusOf({ count, pausesOnNext, isDerived }: WatchRow): string {
  return [
    count === 0 ? 'no write yet' : plural(count, 'write'),
    pausesOnNext && 'pauses on the next',
    count > watchLimits.writes && `the last ${countText(watchLimits.writes)} are kept`,
    isDerived && 'computing it again is no write',
  ]
    .filter(Boolean)
    .join(' · ');
}

function WatchHeading({ row }: { row: WatchRow }): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const { id, name, owner, pausesOnNext } = row;
  return (
    <>
      <Clipped class="mono watch-name" text={name} /> <span class="muted">of</span>{' '}
      <ValueView value={owner} /> <Clipped class="muted watch-status" text={statusOf(row)} />
      <span class="watch-buttons">
        <IconButton
          icon="pause"
          label="Pause on next write"
          pressed={pausesOnNext}
          onClick={() => showFailure(app.call('watch.pause', { id, onNext: !pausesOnNext }))}
        />
        <IconButton
          icon="clear"
          label="Clear writes"
          onClick={() => showFailure(app.call('watch.clear', { id }))}
        />
        <IconButton
          icon="close"
          label="Stop watching"
          onClick={() => showFailure(app.call('watch.stop', { id }))}
        />
      </span>
    </>
  );
}

/** Shows the first frame that is the app's own. */
function Writer({ frames }: NonNullable<WriteRow['stack']>): JSX.Element | null {
  const [places] = useSourceLocations([frames]) ?? [];
  if (!places) return null;
  const place = placeInApp(places, true);
  if (place) return <SourceLocationLink place={place} />;
  const title = 'It was written by Ember, an addon, the console or Emberscope. Open the row for its stack.';
  return <Clipped class="muted" text="not by the app’s code" title={title} />;
}

function Write({ row: { previous, next, time, stack } }: { row: WriteRow }): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const errorId = stack?.error.id;
  return (
    <>
      <span class="watch-change">
        <ValueView value={previous} /> <span class="muted">→</span> <ValueView value={next} />
      </span>{' '}
      <span class="watch-place">
        {stack ? (
          <Writer {...stack} />
        ) : (
          <Clipped
            class="muted"
            text="no stack"
            title="The change was noticed only afterwards. The property may have been deleted or redefined."
          />
        )}
      </span>{' '}
      <span class="muted watch-time">{timeFormat.format(Math.min(time, 8e15))}</span>
      {errorId !== undefined && (
        <IconButton
          class="on-hover"
          icon="console"
          label="Log this stack"
          onClick={() => showFailure(app.call('inspector.send', { id: errorId }))}
        />
      )}
    </>
  );
}

function StackFrame({ row: { frame } }: { row: FrameRow }): JSX.Element {
  const place = useSourceLocations([[frame]])?.[0]?.[0];
  return (
    <span class={`watch-frame ${place?.inApp ? 'in-app' : 'muted'}`} title={place?.unmapped}>
      <Clipped class="mono" text={frame.name || '(anonymous)'} />{' '}
      <span class="watch-place">{place && <SourceLocationLink place={place} />}</span>
    </span>
  );
}

export function WatchRowContent({ row }: { row: WatchListRow }): JSX.Element {
  if (row.kind === 'watch') return <WatchHeading row={row} />;
  // The list reuses a row's component for other rows, which must not show the last one's place meanwhile.
  return row.kind === 'write' ? <Write key={row.key} row={row} /> : <StackFrame key={row.key} row={row} />;
}
