import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { PassBar } from '../../../extension/protocol/performance.ts';
import { milliseconds, renders } from './figures.ts';

interface Props {
  passes: PassBar[];
  chosen: PassBar;
  onChoose: (pass: number) => void;
}

/** A pass longer than this makes the page miss a frame at 60 Hz. */
const frameBudget = 16;

export function PassBars({ passes, chosen, onChoose }: Props): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const longest = Math.max(1, ...passes.map(({ duration }) => duration));

  useLayoutEffect(() => {
    list.current
      ?.querySelector('[aria-selected="true"]')
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [chosen.number]);

  function onKeyDown(event: KeyboardEvent): void {
    const index = passes.indexOf(chosen);
    const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: passes.length - 1 }[event.key];
    const next = to === undefined ? undefined : passes[to];
    if (!next) return;
    event.preventDefault();
    onChoose(next.number);
  }

  return (
    <div
      ref={list}
      class="pass-bars"
      role="listbox"
      aria-label="Render passes"
      aria-orientation="horizontal"
      aria-activedescendant={`${id}-${chosen.number}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {passes.map(({ number, duration, count }) => {
        const label = `Pass ${number}: ${milliseconds(duration)}, ${renders(count)}`;
        return (
          <div
            key={number}
            id={`${id}-${number}`}
            role="option"
            aria-label={label}
            title={label}
            aria-selected={number === chosen.number}
            onClick={() => onChoose(number)}
          >
            <div
              class={duration > frameBudget ? 'slow' : ''}
              style={{ height: `${(duration / longest) * 100}%` }}
            />
          </div>
        );
      })}
    </div>
  );
}
