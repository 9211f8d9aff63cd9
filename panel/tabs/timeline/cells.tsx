import { Fragment, type JSX } from 'preact';
import type { Category, TimelineRow } from '../../../extension/protocol/timeline.ts';
import { Badge, type Tone } from '../../ui/controls.tsx';
import { timeText } from '../../ui/time-text.ts';
import { ValueView } from '../../ui/value-view.tsx';

const tones: Record<Category, Tone> = {
  transition: 'blue',
  action: 'purple',
  task: 'purple',
  request: 'yellow',
  record: 'grey',
  render: 'green',
};

export function EventCell({ row }: { row: TimelineRow }): JSX.Element {
  // Hooks and steps have no badge, because their transition or action has one.
  const isPart = row.kind === 'hook' || row.kind === 'step';
  const title = (
    <span class={`event-title clipped ${row.category}`} title={row.title}>
      <bdi>{row.title}</bdi>
    </span>
  );
  return (
    <>
      {!isPart && <Badge tone={row.kind === 'error' ? 'red' : tones[row.category]}>{row.kind}</Badge>}
      {row.subject ? <ValueView value={row.subject}>{title}</ValueView> : title}
    </>
  );
}

export function ResultCell({ row }: { row: TimelineRow }): JSX.Element {
  return (
    <span class="event-result" title={row.result}>
      <span class="event-result-text clipped">{row.result}</span>
      {row.values.map((value, index) => (
        <Fragment key={index}>
          {' '}
          <ValueView value={value} />
        </Fragment>
      ))}
    </span>
  );
}

export function BarCell({ row, scaleMs }: { row: TimelineRow; scaleMs: number }): JSX.Element {
  const overflows = row.offsetMs + (row.durationMs ?? 0) > scaleMs + 1;
  const percentOf = (timeMs: number): string => `${Math.min(100, (100 * timeMs) / scaleMs)}%`;
  return (
    <>
      <span class="event-time">{row.durationMs !== undefined && timeText(row.durationMs)}</span>
      <span class="event-track" aria-hidden="true">
        <span
          class={`event-bar ${row.isUnfinished ? 'unfinished' : ''} ${overflows ? 'overflows' : ''}`}
          style={{
            left: percentOf(row.offsetMs),
            width: percentOf(Math.min(row.durationMs ?? 0, Math.max(0, scaleMs - row.offsetMs))),
            background: `var(--${tones[row.category]}, var(--muted))`,
          }}
        />
      </span>
    </>
  );
}
