import { Fragment, type JSX } from 'preact';
import type { RequestRow } from '../../../extension/protocol/requests.ts';
import { DataToolbar } from '../data/data-toolbar.tsx';
import { useDataTabState } from '../data/tab-state.ts';
import { SecretsButton } from '../data/secrets-button.tsx';
import { RequestHoldMenu } from '../holds/request-hold-menu.tsx';
import type { Column } from '../../ui/columns.tsx';
import { Badge, Checkbox, Clipped, SearchBox } from '../../ui/controls.tsx';
import { RecordControls, useRecorder } from '../../ui/record-controls.tsx';
import { emptyTextWithGaps, RecordingGaps } from '../../ui/recording-gaps.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { Split } from '../../ui/split.tsx';
import { timeText } from '../../ui/time-text.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useRows } from '../../ui/use-rows.ts';
import { ValueView } from '../../ui/value-view.tsx';
import { RequestPane } from './request-pane.tsx';
import './requests.css';

const stateLabels = { pending: 'pending', fulfilled: 'done', rejected: 'failed', cancelled: 'cancelled' };

function statusOf({ status, state, failure }: RequestRow): string {
  if (!status || state === 'cancelled') return stateLabels[state];
  return failure !== undefined && status < 400 ? `${status}, failed` : String(status);
}

function CallCell({ call, droppedKeyCount, onPurpose }: RequestRow): JSX.Element {
  return (
    <>
      <Clipped text={call} /> {droppedKeyCount > 0 && <Badge tone="yellow">{droppedKeyCount} dropped</Badge>}
      {onPurpose && <Badge tone="yellow">{onPurpose} on purpose</Badge>}
    </>
  );
}

function RecordsCell({ records, recordCount }: RequestRow): JSX.Element {
  if (recordCount > records.length) return <Clipped text={`${recordCount.toLocaleString('en')} records`} />;
  return (
    <span class="request-records clipped">
      {records.map((record, index) => (
        <Fragment key={index}>
          <ValueView value={record} />{' '}
        </Fragment>
      ))}
    </span>
  );
}

const columns: Column<RequestRow>[] = [
  { id: 'call', title: 'Call', width: 150, grow: 4, render: CallCell },
  { id: 'method', title: 'Method', width: 60, hideBelow: 700, render: ({ method }) => method },
  {
    id: 'url',
    title: 'URL',
    width: 110,
    grow: 4,
    hideBelow: 345,
    render: ({ url, state }) =>
      url ? <Clipped text={url} /> : state !== 'pending' && <span class="muted clipped">no HTTP seen</span>,
  },
  {
    id: 'status',
    title: 'Status',
    width: 68,
    render: (row) => <Clipped text={statusOf(row)} title={row.failure} />,
  },
  {
    id: 'time',
    title: 'Time',
    width: 62,
    hideBelow: 410,
    render: ({ durationMs }) => durationMs !== undefined && timeText(durationMs),
  },
  { id: 'records', title: 'Records', width: 90, grow: 2, hideBelow: 620, render: RecordsCell },
];

export function RequestsView(): JSX.Element {
  const { unmasked } = useDataTabState();
  const search = useAppState('requests.search', '');
  const problemsOnly = useAppState('requests.problemsOnly', false);
  const status = useRecorder('requests');
  const { active, size = 0 } = status ?? {};
  const list = useRows('requests.list', {
    search: search.value,
    problemsOnly: problemsOnly.value,
    unmasked: unmasked.value,
  });
  const key = list.selected.value;
  const details = useFeed(
    'requests.details',
    key === undefined ? undefined : { key, unmasked: unmasked.value },
  );
  const emptyLogText = active
    ? 'Recording. The store has made no request since. To see those of the boot, use Reload and record.'
    : 'Not recording. Press Record, or Reload and record to see the boot.';

  return (
    <>
      <DataToolbar>
        <RecordControls name="requests" />
        <SearchBox text={search} placeholder="Search calls, URLs and statuses" />
        <Checkbox label="Problems only" checked={problemsOnly} />
        <span class="spacer" />
        <RequestHoldMenu selectedCall={details.answer?.row.call} />
        <SecretsButton />
      </DataToolbar>
      <RecordingGaps status={status} />
      <Split
        label="the requests"
        share={0.4}
        stackedShare={0.35}
        stackBelow={Infinity}
        idle={!details.answer}
      >
        <RowList<RequestRow>
          label="Requests"
          role="grid"
          rows={list}
          columns={columns}
          rowClass={({ failure }) => (failure === undefined ? undefined : 'failed-request')}
          empty={size > 0 ? 'No request matches.' : (emptyTextWithGaps(status) ?? emptyLogText)}
        />
        {details.answer && (
          <RequestPane
            key={details.answer.row.key}
            details={details.answer}
            unmasked={unmasked.value}
            onClose={() => (list.selected.value = undefined)}
          />
        )}
      </Split>
    </>
  );
}
