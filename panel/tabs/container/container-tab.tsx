import { batch } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ContainerRow } from '../../../extension/protocol/container.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Checkbox, Clipped, IconButton, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner } from '../../ui/notice.tsx';
import { plural } from '../../ui/plural.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { useRows } from '../../ui/use-rows.ts';
import { WithDetails } from '../../ui/with-details.tsx';
import { InjectionLists } from './injection-lists.tsx';
import './container.css';

const stateDescriptions: Record<NonNullable<ContainerRow['state']>, string> = {
  instantiated: 'The container holds its instance.',
  'not instantiated': 'The container has not created its instance.',
  value: 'The app uses it as it is, and the container creates nothing.',
  factory: 'The container keeps no instance of it.',
  started: 'This engine has a container of its own.',
  'not started': 'This engine starts on the first visit to one of its routes.',
  'not loaded': 'The code of this lazy engine loads on the first visit to one of its routes.',
};

function renderName({ kind, name, counts }: ContainerRow): JSX.Element {
  return (
    <>
      <Clipped text={name} class={`container-${kind}`} />
      {counts && <span class="muted">{counts.all.toLocaleString('en')}</span>}
      {kind === 'engine' && <Badge tone="purple">engine</Badge>}
    </>
  );
}

function renderState({ state, counts }: ContainerRow): ComponentChildren {
  if (!state)
    return counts?.instantiated ? <span class="muted">{counts.instantiated} instantiated</span> : '';
  const isLive = state === 'instantiated' || state === 'value' || state === 'started';
  const title = stateDescriptions[state];
  return isLive ? (
    <Badge tone="green" title={title}>
      {state}
    </Badge>
  ) : (
    <Clipped text={state} title={title} class="muted" />
  );
}

const columns: Column<ContainerRow>[] = [
  { id: 'name', title: 'Name', width: 180, grow: 1, render: renderName },
  { id: 'state', title: 'State', width: 115, render: renderState },
  {
    id: 'source',
    title: 'Source',
    width: 140,
    grow: 1.3,
    hideBelow: 700,
    render: ({ source }) => <Clipped text={source} class="muted" />,
  },
];

export function ContainerTab(): JSX.Element {
  const { inspect } = useWorkspace();
  const search = useAppState('container.search', '');
  const showPrivate = useAppState('container.private', false);
  const instantiatedOnly = useAppState('container.instantiatedOnly', false);
  const rows = useRows('container.entries', {
    search: search.value,
    showPrivate: showPrivate.value,
    instantiatedOnly: instantiatedOnly.value,
  });
  const key = rows.selected.value;
  const injections = useFeed(
    'container.injections',
    key ? { key, showPrivate: showPrivate.value } : undefined,
  );
  const { hiddenMatches = 0, caveat } = rows.answer ?? {};

  // Most types close again when a search ends, which would hide the entry that the user found with it.
  const isSearching = search.value.trim() !== '';
  const wasSearching = useRef(isSearching);
  useLayoutEffect(() => {
    if (wasSearching.current && !isSearching && key && !rows.revealing.peek()) rows.reveal(key);
    wasSearching.current = isSearching;
  }, [isSearching]);

  function reveal(rowKey: string): void {
    batch(() => {
      search.value = '';
      instantiatedOnly.value = false;
      rows.reveal(rowKey);
    });
  }

  const empty = (
    <>
      Nothing {instantiatedOnly.value ? 'that is instantiated' : 'in the container'} matches “
      {search.value.trim()}”.{' '}
      {hiddenMatches > 0 && (
        <Link onClick={() => (showPrivate.value = true)}>
          Show {plural(hiddenMatches, 'private match', 'private matches')}
        </Link>
      )}
    </>
  );

  return (
    <>
      <Toolbar>
        <SearchBox text={search} placeholder="Search all types" />
        <IconButton icon="expand" label="Expand all" onClick={() => rows.toggleAll(true)} />
        <IconButton icon="collapse" label="Collapse all" onClick={() => rows.toggleAll(false)} />
        <Checkbox label="Instantiated only" checked={instantiatedOnly} />
        <Checkbox label="Show private" checked={showPrivate} />
      </Toolbar>
      {caveat && <ClosableBanner>{caveat}</ClosableBanner>}
      {injections.error && <Banner kind="error">{injections.error}</Banner>}
      <WithDetails
        label="Injections"
        hint="Select an entry to see what it injects and what injects it."
        details={injections.answer && <InjectionLists injections={injections.answer} onOpen={reveal} />}
      >
        <RowList
          label="Container"
          role="tree"
          rows={rows}
          columns={columns}
          empty={empty}
          onSelect={(row: ContainerRow) => inspect(row.value)}
        />
      </WithDetails>
    </>
  );
}
