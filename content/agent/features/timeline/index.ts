import { clip, limits } from '../../../../extension/protocol/limits.ts';
import type { RowBase } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { timelineContract, TimelineRow } from '../../../../extension/protocol/timeline.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import { isObject } from '../../../ember/reflect.ts';
import type { RecordsEvent, TimelineEvent } from '../../../ember/timeline/events.ts';
import { entryLabel, RecordSubject } from '../data/record-subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { recordingOf } from '../../runtime/recording/recording.ts';
import { RequestSubject } from '../requests/request-subject.ts';
import { keyOf as requestKeyOf } from '../requests/rows.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { type EventTree, buildEventTree } from './event-tree.ts';
import { notedRecordLabel } from './record-labels.ts';
import { timelineRecorder } from './recorder.ts';
import { isFinished, scaleOf } from './scale.ts';
import { categories, textOfEvent } from './event-text.ts';
import type { Feature } from '../../runtime/feature.ts';

const maxValues = 5;
/** The feed is polled so that the bar of a running event grows. */
const pollIntervalMs = 500;

/** The link opens the record as it is now, but its text is the label that it had at the time of the event. */
function previewAsRecorded({ values }: Scope, value: unknown, label: string | undefined): Value {
  const preview = values.preview(value);
  return label && preview.type === 'record'
    ? { ...preview, text: clip(label, limits.previewLength) }
    : preview;
}

function previewRecords(scope: Scope, { store, type, records }: RecordsEvent): Value[] {
  return records.flatMap(({ id, entry }) => {
    const found = entry?.deref() ?? (id === null ? undefined : store.find(type, id));
    return found
      ? previewAsRecorded(scope, RecordSubject.of(scope.app, store, found), entryLabel(store, found, id))
      : [];
  });
}

function rowOf(
  scope: Scope,
  event: TimelineEvent,
  firstStart: number,
  root: TimelineEvent,
): Omit<TimelineRow, keyof RowBase> {
  const { title, result, tone, subject, values = [] } = textOfEvent(event);
  const records = event.kind === 'records' ? previewRecords(scope, event) : [];
  const isSingleRecord = event.kind === 'records' && event.count === 1;
  const request = event.kind === 'request' ? RequestSubject.of(scope.app, event.request) : undefined;
  const titleObject = request ?? subject;
  const titleValue = isObject(titleObject) ? scope.values.preview(titleObject) : undefined;
  const previews = values
    .slice(0, maxValues)
    .map((value, index) => previewAsRecorded(scope, value, notedRecordLabel(event, index)));
  const isInstant = event.end === event.start && !/^(hook|transition|action|render)$/.test(event.kind);
  const isSkipped = event.kind === 'hook' && event.outcome === 'skipped';
  return {
    category: categories[event.kind],
    kind: event.kind,
    title,
    result,
    tone,
    requestKey: event.kind === 'request' ? requestKeyOf(event.request) : undefined,
    subject: isSingleRecord ? records[0] : titleValue,
    values: [...previews, ...(isSingleRecord ? [] : records)].slice(0, maxValues),
    startMs: Math.max(0, event.start - firstStart),
    offsetMs: Math.max(0, event.start - root.start),
    isUnfinished: !isFinished(event) || undefined,
    durationMs: isInstant || isSkipped ? undefined : (event.end ?? performance.now()) - event.start,
  };
}

function eventMatcher(search: string): ((event: TimelineEvent) => boolean) | undefined {
  const matches = nameMatcher(search);
  if (!matches) return undefined;
  return (event) => {
    const { title, result } = textOfEvent(event);
    return matches(`${event.kind} ${title} ${result}`);
  };
}

const endpoints: Endpoints<typeof timelineContract> = {
  'timeline.events': (subscription) => {
    const recording = recordingOf(subscription, timelineRecorder);
    let cached: { id: string; tree: EventTree; firstStart: number } | undefined;
    const rows = treeWindow<TimelineEvent>({
      roots: () => cached?.tree.children.get(undefined) ?? [],
      children: (event) => cached?.tree.children.get(event) ?? [],
      key: (event) => String(event.id),
    });
    let version = 0;
    subscription.onClose(
      recording.onChange(() => {
        version++;
        subscription.markDirty();
      }),
    );
    let showsRunningEvent = false;
    pollWhileActive(subscription, pollIntervalMs, () => showsRunningEvent);

    return async (query, signal) => {
      const id = JSON.stringify([version, query.hidden, query.defaultHooks]);
      if (cached?.id !== id) {
        const events = recording.entries();
        cached = { id, tree: buildEventTree(events, query), firstStart: events[0]?.start ?? 0 };
        rows.invalidate();
      }
      const { tree, firstStart } = cached;
      const filter = { id: query.search, matches: eventMatcher(query.search) };
      const window = await rows.read(
        query,
        filter,
        (event) => rowOf(subscription, event, firstStart, tree.rootOf.get(event) ?? event),
        signal,
      );
      showsRunningEvent = window.rows.some(({ isUnfinished }) => isUnfinished);
      return { ...window, scaleMs: scaleOf(tree), eventCount: recording.size };
    };
  },
};

export const timelineFeature: Feature<typeof timelineContract> = { endpoints, recorder: timelineRecorder };
