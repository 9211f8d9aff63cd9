import type { RowBase } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { timelineContract, TimelineRow } from '../../../../extension/protocol/timeline.ts';
import { isObject } from '../../../ember/reflect.ts';
import type { RecordsEvent, TimelineEvent } from '../../../ember/timeline/events.ts';
import { RecordSubject } from '../data/record-subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { recordingOf } from '../../runtime/recording/recording.ts';
import { RequestSubject } from '../requests/request-subject.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { type Outline, outlineOf } from './outline.ts';
import { timelineRecorder } from './recorder.ts';
import { categories, wordsOf } from './words.ts';
import type { Feature } from '../../runtime/feature.ts';

const shownValues = 5;
/** Bars are drawn to the longest event, but a short one need not fill the width. */
const leastScale = 16;

function recordsOf({ app }: Scope, { store, type, records }: RecordsEvent): RecordSubject[] {
  return records.flatMap(({ id, entry }) => {
    const found = entry?.deref() ?? (id === null ? undefined : store.find(type, id));
    return found ? RecordSubject.of(app, store, found) : [];
  });
}

function describe(
  scope: Scope,
  event: TimelineEvent,
  origin: number,
  root: TimelineEvent,
): Omit<TimelineRow, keyof RowBase> {
  const { title, result, tone, subject, values = [] } = wordsOf(event);
  const records = event.kind === 'records' ? recordsOf(scope, event) : [];
  const single = event.kind === 'records' && event.count === 1;
  const request = event.kind === 'request' ? RequestSubject.of(scope.app, event.request) : undefined;
  const named = single ? records[0] : (request ?? subject);
  const instant = event.end === event.start && !/^(hook|transition|action|render)$/.test(event.kind);
  const skipped = event.kind === 'hook' && event.outcome === 'skipped';
  return {
    category: categories[event.kind],
    kind: event.kind,
    title,
    result,
    tone,
    subject: isObject(named) ? scope.values.preview(named) : undefined,
    values: [...values, ...(single ? [] : records)]
      .slice(0, shownValues)
      .map((value) => scope.values.preview(value)),
    at: Math.max(0, event.start - origin),
    offset: Math.max(0, event.start - root.start),
    duration: instant || skipped ? undefined : (event.end ?? performance.now()) - event.start,
  };
}

function searchFor(search: string): ((event: TimelineEvent) => boolean) | undefined {
  const matches = nameMatcher(search);
  if (!matches) return undefined;
  return (event) => {
    const { title, result } = wordsOf(event);
    return matches(`${event.kind} ${title} ${result}`);
  };
}

const endpoints: Endpoints<typeof timelineContract> = {
  'timeline.events': (subscription) => {
    const recording = recordingOf(subscription, timelineRecorder);
    let laidOut: { id: string; outline: Outline; origin: number } | undefined;
    const rows = treeWindow<TimelineEvent>({
      roots: () => laidOut?.outline.children.get(undefined) ?? [],
      children: (event) => laidOut?.outline.children.get(event) ?? [],
      key: (event) => String(event.id),
    });
    let version = 0;
    subscription.onClose(
      recording.onChange(() => {
        version++;
        subscription.markDirty();
      }),
    );
    // So that the bar of a running event grows.
    subscription.poll(500);

    return async (query, signal) => {
      const id = JSON.stringify([version, query.hidden, query.defaultHooks]);
      if (laidOut?.id !== id) {
        const events = recording.entries();
        laidOut = { id, outline: outlineOf(events, query), origin: events[0]?.start ?? 0 };
        rows.invalidate();
      }
      const { outline, origin } = laidOut;
      const filter = { id: query.search, matches: searchFor(query.search) };
      const window = await rows.read(
        query,
        filter,
        (event) => describe(subscription, event, origin, outline.rootOf.get(event) ?? event),
        signal,
      );
      const now = performance.now();
      let scale = leastScale;
      for (const [event, root] of outline.rootOf) scale = Math.max(scale, (event.end ?? now) - root.start);
      return { ...window, scale, recorded: recording.size };
    };
  },
};

export const timelineFeature: Feature<typeof timelineContract> = { endpoints, recorder: timelineRecorder };
