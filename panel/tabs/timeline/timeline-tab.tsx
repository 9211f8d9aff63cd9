import type { JSX } from 'preact';
import type { Category, TimelineRow } from '../../../extension/protocol/timeline.ts';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Checkbox, IconButton, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { RecordControls, useRecorder } from '../../ui/record-controls.tsx';
import { emptyTextWithGaps, RecordingGaps } from '../../ui/recording-gaps.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { timeText } from '../../ui/time-text.ts';
import { useRows } from '../../ui/use-rows.ts';
import { BarCell, EventCell, ResultCell } from './cells.tsx';
import './timeline.css';

const categoryLabels: [Category, label: string][] = [
  ['transition', 'Transitions'],
  ['action', 'Actions'],
  ['task', 'Tasks'],
  ['request', 'Requests'],
  ['record', 'Records'],
  ['render', 'Renders'],
];

function columnsFor(scaleMs: number): Column<TimelineRow>[] {
  return [
    { id: 'event', title: 'Event', width: 170, grow: 5, render: (row) => <EventCell row={row} /> },
    { id: 'result', title: 'Result', width: 120, grow: 4, render: (row) => <ResultCell row={row} /> },
    {
      id: 'start',
      title: 'Start',
      width: 62,
      hideBelow: 640,
      render: (row) => <span class="event-time muted">{timeText(row.startMs)}</span>,
    },
    {
      id: 'time',
      title: 'Duration',
      width: 90,
      grow: 2.6,
      render: (row) => <BarCell row={row} scaleMs={scaleMs} />,
    },
  ];
}

function emptyText(eventCount: number, isRecording: boolean): string {
  if (eventCount > 0) return 'No recorded event passes the search and the filters.';
  if (isRecording)
    return 'Recording. Use the app, and its transitions, actions, requests and renders will show here.';
  return 'Press Record and use the app, or Reload and record to see it boot.';
}

export function TimelineTab(): JSX.Element {
  const { inspect } = useWorkspace();
  const search = useAppState('timeline.search', '');
  const defaultHooks = useAppState('timeline.defaultHooks', false);
  const filters = categoryLabels.map(([category, label]) => ({
    category,
    label,
    checked: useAppState(`timeline.${category}`, true),
  }));
  const events = useRows('timeline.events', {
    search: search.value,
    hidden: filters.filter(({ checked }) => !checked.value).map(({ category }) => category),
    defaultHooks: defaultHooks.value,
  });
  const status = useRecorder('timeline');
  const { scaleMs = 1, eventCount = 0, rows } = events.answer ?? {};
  const selected = rows?.find(({ key }) => key === events.selected.value);

  return (
    <>
      <Toolbar>
        <RecordControls name="timeline" />
        <SearchBox text={search} />
        <IconButton icon="expand" label="Expand all" onClick={() => events.toggleAll(true)} />
        <IconButton icon="collapse" label="Collapse all" onClick={() => events.toggleAll(false)} />
        <span class="timeline-filters">
          {filters.map(({ label, checked }) => (
            <Checkbox key={label} label={label} checked={checked} />
          ))}
          <Checkbox label="Default hooks" checked={defaultHooks} />
        </span>
      </Toolbar>
      <RecordingGaps status={status} />
      <RowList<TimelineRow>
        label="Events"
        role="tree"
        rows={events}
        columns={columnsFor(scaleMs)}
        empty={emptyTextWithGaps(status) ?? emptyText(eventCount, status?.active ?? false)}
        rowClass={(row) => `event-row ${row.tone ?? ''}`}
        onSelect={(row) => inspect([...row.values, row.subject].find((value) => value?.id !== undefined))}
      />
      {selected && (
        <section class="event-details" aria-label="Selected event">
          <strong>{selected.title}</strong> <ResultCell row={selected} />
        </section>
      )}
    </>
  );
}
