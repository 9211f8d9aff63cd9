import type { Signal } from '@preact/signals';
import { Fragment, type JSX } from 'preact';
import type { Stack } from '../../../extension/protocol/stacks.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { Age, WaitKind, WaitRow } from '../../../extension/protocol/waiting.ts';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Clipped, type Tone } from '../../ui/controls.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Link } from '../../ui/link.tsx';
import { SourceLocationLink } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';
import { ValueView } from '../../ui/value-view.tsx';
import { ageText, durationText } from './durations.ts';
import { startingPlace } from './starting-place.ts';

const tones: Record<WaitKind, Tone> = {
  transition: 'blue',
  request: 'green',
  waiter: 'yellow',
  task: 'purple',
  timer: 'grey',
};

export function AgeView({ age }: { age: Age }): JSX.Element {
  const title = age.isMinimum ? 'It began before Emberscope was watching, so it is at least this old' : '';
  return <Clipped class="wait-time" text={ageText(age)} title={title} />;
}

export function Arguments({ args }: { args: Value[] }): JSX.Element {
  return (
    <span class="wait-arguments mono">
      (
      {args.map((value, index) => (
        <Fragment key={index}>
          {index > 0 && ',\u00a0'}
          <ValueView value={value} />
        </Fragment>
      ))}
      )
    </span>
  );
}

export function CancelLink({ subject, title }: { subject: Value; title: string }): JSX.Element | null {
  const { app, showFailure } = useWorkspace();
  const { id } = subject;
  if (id === undefined) return null;
  return (
    <Link class="wait-cancel" title={title} onClick={() => showFailure(app.call('waiting.cancel', { id }))}>
      Cancel
    </Link>
  );
}

function Name({ row }: { row: WaitRow }): JSX.Element {
  const value = row.kind === 'timer' ? (row.owner ?? row.subject) : (row.subject ?? row.owner);
  return (
    <>
      {value ? (
        <ValueView value={value} title={row.name}>
          {row.name}
        </ValueView>
      ) : (
        <Clipped text={row.name} />
      )}
      <span class="spacer" />
      {row.kind === 'task' && row.subject && (
        <CancelLink subject={row.subject} title={`Cancel every run of ${row.name}`} />
      )}
    </>
  );
}

const maxRunsInRow = 3;

function Detail({ row: { detail, leftMs, runs = [], kind, owner } }: { row: WaitRow }): JSX.Element {
  const text = leftMs === undefined ? detail : `${detail} · ${durationText(leftMs)} left`;
  if (kind === 'transition' && owner)
    return (
      <ValueView value={owner} title={text}>
        {text}
      </ValueView>
    );
  return (
    <>
      <Clipped class="wait-detail" text={text} />
      <span class="wait-runs">
        {runs
          .slice(0, maxRunsInRow)
          .map(({ subject, args }) => args.length > 0 && <Arguments key={subject.id} args={args} />)}
      </span>
    </>
  );
}

function Place({ kind, stack }: { kind: WaitKind; stack: Stack }): JSX.Element {
  const places = useSourceLocations([stack.frames])?.[0];
  const place = places && startingPlace(kind, places);
  // A line in a bundle says little by itself, so the function's name goes before it.
  const name = place?.unmapped && place.frame.name;
  if (place)
    return <SourceLocationLink place={name ? { ...place, label: `${name} ${place.label}` } : place} />;
  return <Clipped class="muted" text={places ? 'outside the app’s files' : '…'} />;
}

/** Mapping a stack makes the page fetch source maps, so a place shows only once the user has asked for it. */
export function columnsOf(showsPlaces: Signal<boolean>): Column<WaitRow>[] {
  const showLink = (
    <Link
      title="Make the page fetch its source maps, and show where each row started"
      onClick={() => (showsPlaces.value = true)}
    >
      Show
    </Link>
  );
  return [
    {
      id: 'kind',
      title: 'Kind',
      width: 98,
      render: ({ kind, holdsSettled }) => (
        <>
          <Badge tone={tones[kind]}>{kind}</Badge>
          {holdsSettled && (
            <span class="wait-holds" role="img" aria-label="holds settled()" title="settled() waits for this">
              <Icon name="warning" />
            </span>
          )}
        </>
      ),
    },
    { id: 'name', title: 'Name', width: 150, grow: 3, render: (row) => <Name row={row} /> },
    { id: 'detail', title: 'State', width: 150, grow: 4, render: (row) => <Detail row={row} /> },
    { id: 'age', title: 'Age', width: 84, render: ({ age }) => age && <AgeView age={age} /> },
    {
      id: 'place',
      title: 'Started at',
      width: 100,
      grow: 2,
      hideBelow: 700,
      render: ({ kind, stack, hasStack }) =>
        stack ? <Place kind={kind} stack={stack} /> : hasStack && !showsPlaces.value && showLink,
    },
  ];
}
