import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Models } from '../../../extension/protocol/data.ts';
import { ProblemMark } from '../problems/mark.tsx';
import { countText } from '../../ui/plural.ts';

interface Props {
  models: Models['models'];
  selected: string | undefined;
  onSelect: (type: string) => void;
}

export function ModelList({ models, selected, onSelect }: Props): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const index = models.findIndex(({ type }) => type === selected);

  useLayoutEffect(() => list.current?.children[index]?.scrollIntoView({ block: 'nearest' }), [selected]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const to = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: models.length - 1 }[key];
    const following = [...models.slice(index + 1), ...models];
    const next = to === undefined ? following.find(({ type }) => type[0] === key.toLowerCase()) : models[to];
    if (!next) return;
    event.preventDefault();
    onSelect(next.type);
  }

  return (
    <div
      ref={list}
      class="model-list"
      role="listbox"
      aria-label="Models"
      aria-activedescendant={index < 0 ? undefined : `${id}-${index}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {models.map(({ type, count }, position) => (
        <div
          key={type}
          id={`${id}-${position}`}
          class={count === 0 ? 'muted' : undefined}
          role="option"
          aria-selected={position === index}
          onClick={() => onSelect(type)}
        >
          <span class="clipped" title={type}>
            {type}
          </span>
          <ProblemMark on="model" row={type} /> <span class="model-count">{countText(count)}</span>
        </div>
      ))}
    </div>
  );
}
