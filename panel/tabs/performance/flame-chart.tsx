import { type Signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { FlameSpan, PassBar } from '../../../extension/protocol/performance.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Link } from '../../ui/link.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { milliseconds, renders } from './figures.ts';

const laneHeight = 18;

function describe({ name, duration, self, why }: FlameSpan): string {
  return `${name}: ${milliseconds(duration)}, self ${milliseconds(self)}; ${why}`;
}

/** Give it a `key` by pass. A click inspects a span's component, and a double click zooms in on it. */
export function FlameChart({
  pass,
  hovered,
}: {
  pass: PassBar;
  hovered: Signal<number | undefined>;
}): JSX.Element {
  const { inspect } = useWorkspace();
  const { spans = [] } = useFeed('performance.flame', { pass: pass.number }).answer ?? {};
  const zoom = useSignal<FlameSpan | undefined>(undefined);
  const focused = useSignal(0);
  const from = zoom.value?.start ?? 0;
  const length = (zoom.value ?? pass).duration;
  const lanes = Math.max(1, ...spans.map(({ depth }) => depth + 1));
  const share = (time: number): number =>
    length > 0 ? Math.min(100, Math.max(0, ((time - from) / length) * 100)) : 0;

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
        <strong>Pass {pass.number}</strong> {milliseconds(pass.duration)}, {renders(pass.count)}
        {spans.length > 0 && spans.length < pass.count && (
          <span class="muted"> (the {spans.length} longest are drawn)</span>
        )}{' '}
        {zoom.value && <Link onClick={() => (zoom.value = undefined)}>Zoom out</Link>}
      </p>
      <div class="flame-scroller">
        <div
          class="flame-lanes"
          style={{ height: `${lanes * laneHeight}px` }}
          onKeyDown={onKeyDown}
          onMouseLeave={() => (hovered.value = undefined)}
        >
          {spans.map((span, index) => {
            const end = span.start + span.duration;
            if (end < from || span.start > from + length) return undefined;
            const left = share(span.start);
            return (
              <button
                key={index}
                type="button"
                class={span.first ? 'created' : 'updated'}
                style={{
                  top: `${span.depth * laneHeight}px`,
                  left: `min(${left}%, 100% - 3px)`,
                  width: `${length > 0 ? share(end) - left : 100}%`,
                }}
                title={describe(span)}

                tabIndex={index === focused.value ? 0 : -1}
                onFocus={() => (focused.value = index)}
                onClick={() => inspect(span.subject)}
                onDblClick={() => span.duration > 0 && (zoom.value = span)}
                onMouseEnter={() => (hovered.value = span.subject?.id)}
              >
                {span.name}{' '}
                <span>
                  {milliseconds(span.duration)}
                  {span.first ? '' : ` · ${span.why}`}
                </span>
              </button>
            );
          })}
        </div>
      </div>
    </section>
  );
}
