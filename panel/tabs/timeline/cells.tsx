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
  // Hooks and steps have no badge, because their transition or action has one.
  const isPart = row.kind === 'hook' || row.kind === 'step';
  const title = (
    <span class="event-title clipped" title={row.title}>
      {row.title}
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
        <ValueView key={index} value={value} />
      ))}
    </span>
  );
}

export function BarCell({ row, scaleMs }: { row: TimelineRow; scaleMs: number }): JSX.Element {
  const percentOf = (timeMs: number): string => `${Math.min(100, (100 * timeMs) / scaleMs)}%`;
  return (
    <>
      <span class="event-time">{row.durationMs !== undefined && timeText(row.durationMs)}</span>
      <span class="event-track" aria-hidden="true">
        <span
          class="event-bar"
          style={{
            left: percentOf(row.offsetMs),
            width: percentOf(row.durationMs ?? 0),
            background: `var(--${tones[row.category]}, var(--muted))`,
          }}
        />
      </span>
    </>
  );
}
