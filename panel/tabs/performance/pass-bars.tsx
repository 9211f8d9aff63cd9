import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { PassSummary } from '../../../extension/protocol/performance.ts';
import { formatDuration, formatRenderCount } from './format.ts';

interface Props {
  passes: PassSummary[];
  selected: PassSummary;
  onSelect: (pass: number) => void;
}

/** A pass longer than this makes the page miss a frame at 60 Hz. */
const frameBudgetMs = 16;

export function PassBars({ passes, selected, onSelect }: Props): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const maxDuration = Math.max(1, ...passes.map(({ duration }) => duration));

  useLayoutEffect(() => {
    list.current
      ?.querySelector('[aria-selected="true"]')
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selected.number]);

  function onKeyDown(event: KeyboardEvent): void {
    const index = passes.indexOf(selected);
    const nextIndex = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: passes.length - 1 }[
      event.key
    ];
    const next = nextIndex === undefined ? undefined : passes[nextIndex];
    if (!next) return;
    event.preventDefault();
    onSelect(next.number);
  }

  return (
    <div
      ref={list}
      class="pass-bars"
      role="listbox"
      aria-label="Render passes"
      aria-orientation="horizontal"
      aria-activedescendant={`${id}-${selected.number}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {passes.map(({ number, duration, count }) => {
        const label = `Pass ${number}: ${formatDuration(duration)}, ${formatRenderCount(count)}`;
        return (
          <div
            key={number}
            id={`${id}-${number}`}
            role="option"
            aria-label={label}
            title={label}
            aria-selected={number === selected.number}
            onClick={() => onSelect(number)}
          >
            <div
              class={duration > frameBudgetMs ? 'slow' : ''}
              style={{ height: `${(duration / maxDuration) * 100}%` }}
            />
          </div>
        );
      })}
    </div>
  );
}
