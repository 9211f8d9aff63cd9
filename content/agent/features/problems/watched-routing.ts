import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { startTrace } from '../../../ember/timeline/trace.ts';
import { watchRouting } from '../../../ember/timeline/watch-routing.ts';
import type { EntrySource } from '../../runtime/recording/recording.ts';
import { timelineRecorder } from '../timeline/recorder.ts';

const watchedEvents = new WeakSet<TimelineEvent>();

/** An event that only Problems has watched has no row in the Timeline. */
export const hasTimelineRow = (event: TimelineEvent): boolean => !watchedEvents.has(event);

function isReadByChecks(event: TimelineEvent): boolean {
  if (event.kind === 'transition') return event.outcome === 'failed' || event.outcome === 'redirected';
  if (event.kind === 'action') return event.outcome === 'unhandled' && event.error !== undefined;
  return event.kind === 'hook' && event.skipped === 'model was passed';
}

/** Follows transitions and actions as the Timeline does, but keeps only the few events that a check reads. */
export const watchedRouting: EntrySource<TimelineEvent> = {
  capacity: 1_000,
  start({ app }, recording) {
    const kept = new WeakSet<TimelineEvent>();
    const trace = startTrace({
      leavesErrorsUncaught: true,
      onAdd: (event) => void watchedEvents.add(event),
      onChange(event) {
        if (kept.has(event)) return recording.changed(event);
        if (!isReadByChecks(event)) return;
        kept.add(event);
        recording.add(event);
      },
    });
    return watchRouting(app, trace);
  },
  releaseReferences(scope, event) {
    const related = event.kind === 'transition' ? [event.endedBy, event.pendingHook, event.next] : [];
    for (const each of [event, ...related]) if (each) timelineRecorder.releaseReferences?.(scope, each);
  },
};
