import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Models } from '../../../extension/protocol/data.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import { ProblemMark } from '../problems/mark.tsx';
import { Checkbox, SearchBox } from '../../ui/controls.tsx';
import { countText } from '../../ui/plural.ts';
import { useAppState } from '../../ui/saved-state.ts';

interface Props {
  models: Models['models'];
  selected: string | undefined;
  onSelect: (type: string) => void;
}

function ModelOptions({ models, selected, onSelect }: Props): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const index = models.findIndex(({ type }) => type === selected);

  useLayoutEffect(
    () => list.current?.children[index]?.scrollIntoView({ block: 'nearest' }),
    [selected, models.length],
  );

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

/** Lists the models that have records before those that have none. */
export function ModelList({ models, selected, onSelect }: Props): JSX.Element {
  const filter = useAppState('data.modelFilter', '');
  const hideEmpty = useAppState('data.hideEmpty', false);
  const byCount = useAppState('data.byCount', false);
  const matches = nameMatcher(filter.value);
  const rankOf = (count: number): number => (byCount.value ? count : Math.sign(count));
  const listed = models
    .filter(({ type, count }) =>
      matches ? matches(type) : !hideEmpty.value || count > 0 || type === selected,
    )
    .toSorted((a, b) => rankOf(b.count) - rankOf(a.count));

  function openFirstOnEnter({ key }: KeyboardEvent): void {
    if (key === 'Enter' && listed[0]) onSelect(listed[0].type);
  }

  return (
    <>
      <div class="toolbar model-filter" onKeyDown={openFirstOnEnter}>
        <SearchBox text={filter} label="Filter models" />
      </div>
      {matches && listed.length === 0 && (
        <p class="no-models muted" role="status">
          No model matches.
        </p>
      )}
      <ModelOptions models={listed} selected={selected} onSelect={onSelect} />
      <div class="toolbar model-options">
        <Checkbox label="Hide empty" checked={hideEmpty} />
        <Checkbox label="By count" checked={byCount} />
      </div>
    </>
  );
}
