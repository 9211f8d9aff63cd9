import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { type WaitFilters, type WaitList, waitNouns } from '../../../extension/protocol/waiting.ts';
import { listText } from '../../../extension/text/list.ts';
import { Checkbox, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner } from '../../ui/notice.tsx';
import { countText } from '../../ui/plural.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useList, useRows } from '../../ui/use-rows.ts';
import { WithDetails } from '../../ui/with-details.tsx';
import { columnsOf } from './cells.tsx';
import { WaitDetails } from './details.tsx';
import './waiting.css';

type Only = NonNullable<WaitFilters['only']> | '';

const totalOf = ({ sources }: WaitList): number => sources.reduce((sum, { count }) => sum + count, 0);

function emptyText(list: WaitList): string {
  if (totalOf(list) > 0) return 'Nothing that is pending matches this search and kind.';
  const read = list.sources.filter(({ isRead }) => isRead).map(({ kind }) => `${waitNouns[kind]}s`);
  return `Nothing is pending. Emberscope looked at ${listText(read)}. It does not see native promises and timers, or a fetch outside the store.`;
}

function KindOptions({ list }: { list: WaitList | undefined }): JSX.Element {
  return (
    <>
      <option value="">All kinds</option>
      <option value="holding">What holds settled()</option>
      {list?.sources.map(({ kind, count }) => (
        <option key={kind} value={kind}>
          {`${waitNouns[kind].replace(/^./, (letter) => letter.toUpperCase())}s (${countText(count)})`}
        </option>
      ))}
    </>
  );
}

export function WaitingTab(): JSX.Element {
  const search = useAppState('waiting.search', '');
  const only = useAppState<Only>('waiting.only', '');
  // These two make the page fetch files or run app code, so the user asks for them anew each time.
  const showsPlaces = useSignal(false);
  const runWaiters = useSignal(false);
  const selectedKey = useList('waiting.list').selected.value;
  const rows = useRows('waiting.list', {
    search: search.value,
    only: only.value || undefined,
    stacks: showsPlaces.value || selectedKey,
    runWaiters: runWaiters.value,
  });
  const list = rows.answer;
  const selected = list?.rows.find(({ key }) => key === selectedKey);
  const limitations = list?.sources.flatMap(({ limitation }) => limitation ?? []).join(' ');

  return (
    <>
      <Toolbar>
        <SearchBox text={search} />
        <select
          aria-label="Kind"
          value={only.value}
          onChange={(event) => (only.value = event.currentTarget.value as Only)}
        >
          <KindOptions list={list} />
        </select>
        {!!list?.settled.customWaiters && <Checkbox label="Run custom waiters" checked={runWaiters} />}
      </Toolbar>
      {list && (
        <Banner kind={list.settled.state === 'settled' ? undefined : 'warning'}>
          {list.test && `Running the test “${list.test}”. `}
          {list.settled.text}{' '}
          {list.settled.state === 'unsettled' && totalOf(list) > 0 && only.value !== 'holding' && (
            <Link onClick={() => (only.value = 'holding')}>Show only these</Link>
          )}
        </Banner>
      )}
      <WithDetails
        label="Details"
        hint={list?.total ? 'Select a row to see its objects and what started it.' : ''}
        details={selected && <WaitDetails row={selected} />}
      >
        <RowList
          label="Pending"
          role="grid"
          rows={rows}
          columns={columnsOf(showsPlaces)}
          empty={list && emptyText(list)}
        />
      </WithDetails>
      {limitations && <p class="wait-limitations muted">{limitations}</p>}
    </>
  );
}
