import { type Signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import {
  type FlameSpan,
  onlyDescendantChanged,
  type PassSummary,
} from '../../../extension/protocol/performance.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Link } from '../../ui/link.tsx';
import { textWidth } from '../../ui/text-width.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useSize } from '../../ui/use-size.ts';
import { FlameLabel } from './flame-label.tsx';
import { formatDuration, formatRenderCount } from './format.ts';

const laneHeight = 18;
const contextLanes = 2;
const labelPadding = 8;

function tooltipOf({ name, duration, self, reason }: FlameSpan): string {
  return `${name}: ${formatDuration(duration)}, self ${formatDuration(self)}; ${reason}`;
}

/** Draws the spans of one pass. Use the pass's number as its `key`, so that zoom and focus reset with the pass. */
export function FlameChart({
  pass,
  hovered,
}: {
  pass: PassSummary;
  hovered: Signal<number | undefined>;
}): JSX.Element {
  const { inspect } = useWorkspace();
  const { spans = [] } = useFeed('performance.flame', { pass: pass.number }).answer ?? {};
  const zoom = useSignal<FlameSpan | undefined>(undefined);
  const focusedIndex = useSignal(0);
  const visibleStart = zoom.value?.start ?? 0;
  const visibleDuration = (zoom.value ?? pass).duration;
  const laneCount = Math.max(1, ...spans.map(({ depth }) => depth + 1));
  const percentAt = (time: number): number =>
    visibleDuration > 0 ? Math.min(100, Math.max(0, ((time - visibleStart) / visibleDuration) * 100)) : 0;
  const lanes = useRef<HTMLDivElement>(null);
  const lanesWidth = useSize(lanes).width;
  const characterWidth = useMemo(
    () => textWidth('0', getComputedStyle(document.body).getPropertyValue('--monospace')),
    [],
  );
  const roomIn = (percent: number): number =>
    Math.floor(((lanesWidth * percent) / 100 - labelPadding) / characterWidth);

  // In a deep app, an update passes through many wrappers before it reaches the component that changed.
  useLayoutEffect(() => {
    const changed = spans.find(({ reason }) => reason !== onlyDescendantChanged);
    lanes.current?.parentElement?.scrollTo({ top: ((changed?.depth ?? 0) - contextLanes) * laneHeight });
  }, [spans.length > 0]);

  function onKeyDown(event: KeyboardEvent): void {
    const { nextElementSibling, previousElementSibling } = event.target as Element;
    const next = {
      ArrowRight: nextElementSibling,
      ArrowDown: nextElementSibling,
      ArrowLeft: previousElementSibling,
      ArrowUp: previousElementSibling,
    }[event.key];
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    next.focus();
  }

  return (
    <section class="flame" aria-label="Flame chart">
      <p class="flame-caption">
        <strong>Pass {pass.number}</strong> {formatDuration(pass.duration)}, {formatRenderCount(pass.count)}
        {spans.length > 0 && spans.length < pass.count && (
          <span class="muted"> (the {spans.length} longest are drawn)</span>
        )}{' '}
        {zoom.value && <Link onClick={() => (zoom.value = undefined)}>Zoom out</Link>}
      </p>
      <div class="flame-scroller">
        <div
          ref={lanes}
          class="flame-lanes"
          style={{ height: `${laneCount * laneHeight}px` }}
          onKeyDown={onKeyDown}
          onMouseLeave={() => (hovered.value = undefined)}
        >
          {spans.map((span, index) => {
            const end = span.start + span.duration;
            if (end < visibleStart || span.start > visibleStart + visibleDuration) return undefined;
            const left = percentAt(span.start);
            const width = visibleDuration > 0 ? percentAt(end) - left : 100;
            return (
              <button
                key={index}
                type="button"
                class={span.isFirstRender ? 'created' : 'updated'}
                style={{
                  top: `${span.depth * laneHeight}px`,
                  left: `min(${left}%, 100% - 3px)`,
                  width: `${width}%`,
                }}
                title={tooltipOf(span)}
                tabIndex={index === focusedIndex.value ? 0 : -1}
                onFocus={() => (focusedIndex.value = index)}
                onClick={() => inspect(span.subject)}
                onDblClick={() => span.duration > 0 && (zoom.value = span)}
                onMouseEnter={() => (hovered.value = span.subject?.id)}
              >
                <FlameLabel span={span} room={roomIn(width)} />
              </button>
            );
          })}
        </div>
      </div>
    </section>
  );
}
