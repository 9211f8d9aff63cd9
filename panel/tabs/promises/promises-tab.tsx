import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { PromiseFilters, PromiseRow } from '../../../extension/protocol/promises.ts';
import type { Stack } from '../../../extension/protocol/stacks.ts';
import { StackView, UnmappedNotes } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Checkbox, IconButton, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner, Notice } from '../../ui/notice.tsx';
import { plural } from '../../ui/plural.ts';
import { RecordControls, useRecorder } from '../../ui/record-controls.tsx';
import { emptyTextWithGaps, RecordingGaps } from '../../ui/recording-gaps.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { timeText } from '../../ui/time-text.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useRows } from '../../ui/use-rows.ts';
import { ValueView } from '../../ui/value-view.tsx';
import { WithDetails } from '../../ui/with-details.tsx';
import './promises.css';

type StateFilter = PromiseFilters['state'];

const stateNames: Record<StateFilter, string> = {
  all: 'All',
  pending: 'Pending',
  fulfilled: 'Fulfilled',
  rejected: 'Rejected',
  unhandled: 'Unhandled',
};
const tones = { pending: 'blue', rejected: 'red' } as const;

function Result({ row }: { row: PromiseRow }): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const noun = { pending: 'promise', fulfilled: 'value', rejected: 'reason' }[row.state];
  return (
    <>
      {row.result && <ValueView value={row.result} />}
      <span class="spacer" />
      <IconButton
        icon="console"
        class="on-hover"
        label={`Send ${noun} to $E`}
        onClick={() => showFailure(app.call('promises.send', { key: row.key }))}
      />
    </>
  );
}

const columns: Column<PromiseRow>[] = [
  {
    id: 'label',
    title: 'Label',
    width: 130,
    grow: 3,
    render: ({ label, chained }) => (
      <span class={label ? 'clipped' : 'clipped muted'} title={label}>
        {label ?? (chained ? 'then' : 'no label')}
      </span>
    ),
  },
  {
    id: 'state',
    title: 'State',
    width: 76,
    render: ({ state, unhandled }) =>
      state === 'fulfilled' ? (
        <span class="muted">{state}</span>
      ) : (
        <Badge tone={tones[state]} title={unhandled ? 'Rejected, and nothing handles it' : undefined}>
          {unhandled ? 'unhandled' : state}
        </Badge>
      ),
  },
  { id: 'result', title: 'Value or reason', width: 100, grow: 3, render: (row) => <Result row={row} /> },
  {
    id: 'took',
    title: 'Settled in',
    width: 72,
    render: ({ durationMs }) => (durationMs === undefined ? '' : timeText(durationMs)),
  },
];

function CreationStack({ stack }: { stack: Stack }): JSX.Element {
  const locations = useSourceLocations([stack.frames])?.[0];
  if (!locations) return <p class="muted">Reading source maps…</p>;
  return (
    <>
      <h2>Created by</h2>
      <StackView places={locations} error={stack.error} />
      <UnmappedNotes places={locations} />
    </>
  );
}

function emptyText(recorded: number, active: boolean | undefined): string {
  if (recorded > 0) return 'No recorded promise matches this search and state.';
  const advice = active
    ? 'Recording. Use the app, and its RSVP promises show here.'
    : 'Choose “Record” and use the app, or “Reload and record” to see the promises of its boot.';
  return `${advice} Native promises, such as those of async functions, are not tracked.`;
}

export function PromisesTab(): JSX.Element {
  const search = useAppState('promises.search', '');
  const state = useAppState<StateFilter>('promises.state', 'all');
  const showStack = useSignal(false);
  const rows = useRows('promises.chains', { search: search.value, state: state.value });
  const key = rows.selected.value;
  const stack = useFeed('promises.stack', key && showStack.value ? { key } : undefined).answer;
  const status = useRecorder('promises');
  const { counts, supported } = rows.answer ?? {};
  const hint = `Only RSVP promises are tracked. ${showStack.value ? 'Select' : 'Turn on “Show stack” and select'} one to see what created it.`;

  if (supported === false) {
    return <Notice>This app’s RSVP was not found, and native promises are not tracked.</Notice>;
  }
  return (
    <>
      <Toolbar>
        <RecordControls name="promises" />
        <SearchBox text={search} />
        <select
          aria-label="State"
          value={state.value}
          onChange={(event) => (state.value = event.currentTarget.value as StateFilter)}
        >
          {Object.entries(stateNames).map(([value, name]) => (
            <option key={value} value={value}>
              {`${name} (${(counts?.[value as StateFilter] ?? 0).toLocaleString('en')})`}
            </option>
          ))}
        </select>
        <IconButton icon="expand" label="Expand all" onClick={() => rows.toggleAll(true)} />
        <IconButton icon="collapse" label="Collapse all" onClick={() => rows.toggleAll(false)} />
        <Checkbox label="Show stack" checked={showStack} />
      </Toolbar>
      <RecordingGaps status={status} />
      {counts && counts.unhandled > 0 && state.value !== 'unhandled' && (
        <Banner kind="warning">
          Nothing handled {plural(counts.unhandled, 'rejection')}.{' '}
          <Link onClick={() => (state.value = 'unhandled')}>Show unhandled</Link>
        </Banner>
      )}
      <WithDetails
        label="Origin"
        hint={counts?.all ? hint : ''}
        details={stack && <CreationStack key={stack.error.id} stack={stack} />}
      >
        <RowList
          label="Promises"
          role="tree"
          rows={rows}
          columns={columns}
          rowClass={({ unhandled }: PromiseRow) => (unhandled ? 'unhandled' : undefined)}
          empty={emptyTextWithGaps(status) ?? emptyText(counts?.all ?? 0, status?.active)}
        />
      </WithDetails>
    </>
  );
}
