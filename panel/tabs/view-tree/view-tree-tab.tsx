import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ViewRow } from '../../../extension/protocol/view-tree.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Checkbox, IconButton, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { useFileNames } from '../../ui/files/site.ts';
import { Link } from '../../ui/link.tsx';
import { Banner } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useRows } from '../../ui/use-rows.ts';
import { useElementsSelection } from './elements.ts';
import { Highlight } from './highlight.tsx';
import { UnknownOriginNotice, useHidesInternals } from './origin.tsx';
import { useNarrowing } from './selection.ts';
import { ViewRowContent } from './view-row.tsx';
import './view-tree.css';

function emptyMessage(searchText: string, renderError: string | undefined): string {
  if (searchText) return `Nothing that is rendered now matches “${searchText}”.`;
  return renderError
    ? 'The failed render left no tree to show.'
    : 'The app has not rendered anything yet. The tree fills in when it does.';
}

export function ViewTreeTab(): JSX.Element {
  const { app, inspect } = useWorkspace();
  const search = useAppState('viewTree.search', '');
  const extras = useAppState('viewTree.extras', false);
  const hidesInternals = useHidesInternals();
  const hovered = useSignal<number | undefined>(undefined);
  const narrowing = useNarrowing();
  const only = narrowing.value?.app === app ? narrowing.value : undefined;
  const rows = useRows('viewTree.rows', {
    search: search.value,
    extras: extras.value,
    hideInternals: hidesInternals.value,
    only: only?.id,
  });
  const searchText = search.value.trim();
  const renderError = rows.answer?.renderError;
  useElementsSelection();
  useFileNames(rows.answer?.rows.map(({ file }) => file) ?? []);

  // The selected row stays in view when the search is cleared.
  const wasSearching = useSignal(false);
  useEffect(() => {
    const key = rows.selected.peek();
    if (wasSearching.peek() && !searchText && key) rows.reveal(key);
    wasSearching.value = !!searchText;
  }, [!searchText]);

  function showAll(): void {
    narrowing.value = undefined;
    if (rows.selected.value) rows.reveal(rows.selected.value);
  }

  return (
    <>
      <Toolbar>
        <SearchBox text={search} placeholder="Search components and routes" />
        <IconButton icon="expand" label="Expand all" onClick={() => rows.toggleAll(true)} />
        <IconButton icon="collapse" label="Collapse all" onClick={() => rows.toggleAll(false)} />
        <span class="separator" />
        <Checkbox label="Hide addon internals" checked={hidesInternals} />
        <Checkbox label="Modifiers and in-element" checked={extras} />
      </Toolbar>
      {renderError && <Banner kind="error">{renderError}</Banner>}
      {rows.answer?.limitation && <ClosableBanner>{rows.answer.limitation}</ClosableBanner>}
      <UnknownOriginNotice rows={rows.answer?.rows} />
      {only && rows.answer?.narrowed && (
        <Banner>
          Only {only.name}, its parents and what it renders. <Link onClick={showAll}>Show all</Link>
        </Banner>
      )}
      <RowList<ViewRow>
        label="View Tree"
        role="tree"
        selectsBeforeLinks
        rows={rows}
        renderRow={(row) => <ViewRowContent row={row} />}
        cellInputs={[]}
        empty={emptyMessage(searchText, renderError)}
        onSelect={(row) => inspect(row.subject)}
        onHover={(row) => (hovered.value = row?.subject.id)}
      />
      <Highlight id={hovered} />
    </>
  );
}
