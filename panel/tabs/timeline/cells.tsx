import type { JSX } from 'preact';
import type { Category, TimelineRow } from '../../../extension/protocol/timeline.ts';
import { Badge, type Tone } from '../../ui/controls.tsx';
import { timeText } from '../../ui/time-text.ts';
import { ValueView } from '../../ui/value-view.tsx';

const tones: Record<Category, Tone> = {
  transition: 'blue',
  action: 'purple',
  request: 'yellow',
  record: 'grey',
  render: 'green',
};

export function EventCell({ row }: { row: TimelineRow }): JSX.Element {
  // These are parts of the row above them, which has the badge.
  const isPart = row.kind === 'hook' || row.kind === 'step';
  const title = (
    <span class="event-title clipped" title={row.title}>
      {row.title}
    </span>
  );
  return (
    <>
      {!isPart && <Badge tone={tones[row.category]}>{row.kind}</Badge>}
      {row.subject ? <ValueView value={row.subject}>{title}</ValueView> : title}
    </>
  );
}

export function ResultCell({ row }: { row: TimelineRow }): JSX.Element {
  return (
    <span class="event-result" title={row.result}>
      <span class="event-words clipped">{row.result}</span>
      {row.values.map((value, index) => (
        <ValueView key={index} value={value} />
      ))}
    </span>
  );
}

export function BarCell({ row, scale }: { row: TimelineRow; scale: number }): JSX.Element {
  const share = (time: number): string => `${Math.min(100, (100 * time) / scale)}%`;
  return (
    <>
      <span class="event-time">{row.duration !== undefined && timeText(row.duration)}</span>
      <span class="event-track" aria-hidden="true">
        <span
          class="event-bar"
          style={{
            left: share(row.offset),
            width: share(row.duration ?? 0),
            background: `var(--${tones[row.category]}, var(--muted))`,
          }}
        />
      </span>
    </>
  );
}
