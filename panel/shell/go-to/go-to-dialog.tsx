import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Place } from '../../../extension/protocol/go-to.ts';
import { useDataChoice } from '../../tabs/data/choice.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge } from '../../ui/controls.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useList } from '../../ui/use-rows.ts';
import './go-to.css';

function useGo(): (place: Place) => void {
  const { inspect, openTab } = useWorkspace();
  const { openModel } = useDataChoice();
  const containerSearch = useAppState('container.search', '');
  const currentOnly = useAppState('routes.currentOnly', false);
  const lists = {
    route: { tab: 'Routes', list: useList('routes.tree'), search: useAppState('routes.search', '') },
    component: {
      tab: 'View Tree',
      list: useList('viewTree.rows'),
      search: useAppState('viewTree.search', ''),
    },
  } as const;
  return ({ kind, name, key, value }) => {
    if (kind === 'service') return inspect(value);
    if (kind === 'model') return (openModel(name), openTab('Data'));
    if (key === undefined) return ((containerSearch.value = `${kind}:${name}`), openTab('Container'));
    const { tab, list, search } = lists[kind];
    if (kind === 'route') currentOnly.value = false;
    search.value = '';
    list.reveal(key);
    openTab(tab);
  };
}

/** One search over routes, components, models and services. */
export function GoToDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState('');
  const [position, setPosition] = useState(0);
  const [confirmed, setConfirmed] = useState(false);
  const { answer, error } = useFeed('goTo.places', { search });
  const places = answer?.places ?? [];
  const go = useGo();

  function choose(place: Place | undefined): void {
    setConfirmed(false);
    if (!place) return;
    dialog.current?.close();
    go(place);
  }

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(
    () => dialog.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
    [position, answer],
  );
  // Enter may come before the answer to what was just typed.
  useLayoutEffect(() => {
    if (confirmed && answer?.search === search) choose(places[position]);
  }, [confirmed, answer]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setPosition((position + step + places.length) % (places.length || 1));
    else if (event.key === 'Enter') setConfirmed(true);
    else if (event.key === 'Escape') dialog.current?.close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function footnote(): string | undefined {
    if (!answer) return error ?? 'Loading…';
    if (answer.total === 0) return 'No route, component, model or service has that in its name.';
    return answer.total > places.length
      ? `${answer.total - places.length} more. Type to narrow them.`
      : undefined;
  }

  return (
    <dialog
      ref={dialog}
      class="go-to"
      aria-label="Go to anything"
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current?.close()}
    >
      <input
        type="text"
        role="combobox"
        aria-label="Route, component, model or service"
        aria-expanded={places.length > 0}
        aria-controls="go-to-places"
        aria-activedescendant={places[position] && `go-to-${position}`}
        placeholder="Go to a route, component, model or service"
        spellcheck={false}
        value={search}
        onInput={(event) => (setSearch(event.currentTarget.value), setPosition(0))}
        onKeyDown={onKeyDown}
      />
      <div
        id="go-to-places"
        role="listbox"
        aria-label="Places"
        tabIndex={0}
        hidden={places.length === 0}
        onKeyDown={onKeyDown}
      >
        {places.map((place, index) => (
          <div
            key={index}
            id={`go-to-${index}`}
            role="option"
            aria-selected={index === position}
            onClick={() => choose(place)}
          >
            <span class="clipped">{place.name}</span> <span class="clipped muted">{place.detail}</span>
            <span class="spacer" /> <Badge>{place.kind}</Badge>
          </div>
        ))}
      </div>
      <p class="muted" role="status" hidden={!footnote()}>
        {footnote()}
      </p>
    </dialog>
  );
}
