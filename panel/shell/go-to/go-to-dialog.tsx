import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Destination } from '../../../extension/protocol/go-to.ts';
import { useDataTabState } from '../../tabs/data/tab-state.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge } from '../../ui/controls.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useList } from '../../ui/use-rows.ts';
import './go-to.css';

function useNavigate(): (destination: Destination) => void {
  const { inspect, openTab } = useWorkspace();
  const { openModel } = useDataTabState();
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

/** Searches routes, components, models and services at once. */
export function GoToDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState('');
  const [activeIndex, setActiveIndex] = useState(0);
  const [isEnterPending, setEnterPending] = useState(false);
  const { answer, error } = useFeed('goTo.search', { search });
  const destinations = answer?.destinations ?? [];
  const navigate = useNavigate();

  function choose(destination: Destination | undefined): void {
    setEnterPending(false);
    if (!destination) return;
    dialog.current?.close();
    navigate(destination);
  }

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(
    () => dialog.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
    [activeIndex, answer],
  );
  // The user may press Enter before the answer to the last keystroke arrives, so the choice waits for that answer.
  useLayoutEffect(() => {
    if (isEnterPending && answer?.search === search) choose(destinations[activeIndex]);
  }, [isEnterPending, answer]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActiveIndex((activeIndex + step + destinations.length) % (destinations.length || 1));
    else if (event.key === 'Enter') setEnterPending(true);
    else if (event.key === 'Escape') dialog.current?.close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function footnote(): string | undefined {
    if (!answer) return error ?? 'Loading…';
    if (answer.total === 0) return 'No route, component, model or service has that in its name.';
    return answer.total > destinations.length
      ? `${answer.total - destinations.length} more. Type to narrow them.`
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
        aria-expanded={destinations.length > 0}
        aria-controls="go-to-destinations"
        aria-activedescendant={destinations[activeIndex] && `go-to-${activeIndex}`}
        placeholder="Go to a route, component, model or service"
        spellcheck={false}
        value={search}
        onInput={(event) => (setSearch(event.currentTarget.value), setActiveIndex(0))}
        onKeyDown={onKeyDown}
      />
      <div
        id="go-to-destinations"
        role="listbox"
        aria-label="Places"
        tabIndex={0}
        hidden={destinations.length === 0}
        onKeyDown={onKeyDown}
      >
        {destinations.map((destination, index) => (
          <div
            key={index}
            id={`go-to-${index}`}
            role="option"
            aria-selected={index === activeIndex}
            onClick={() => choose(destination)}
          >
            <span class="clipped">{destination.name}</span>{' '}
            <span class="clipped muted">{destination.detail}</span>
            <span class="spacer" /> <Badge>{destination.kind}</Badge>
          </div>
        ))}
      </div>
      <p class="muted" role="status" hidden={!footnote()}>
        {footnote()}
      </p>
    </dialog>
  );
}
