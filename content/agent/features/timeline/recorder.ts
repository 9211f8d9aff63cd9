import { catchFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { startTrace } from '../../../ember/timeline/trace.ts';
import { watchRenders } from '../../../ember/timeline/watch-renders.ts';
import { watchRouting } from '../../../ember/timeline/watch-routing.ts';
import { watchStores } from '../../../ember/timeline/watch-stores.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { noteRecordLabels } from './record-labels.ts';

export const timelineRecorder: Recorder<TimelineEvent> = {
  name: 'timeline',
  capacity: 5_000,
  start({ app, values }, recording) {
    const trace = startTrace({
      onAdd(event) {
        recording.add(event);
        noteRecordLabels(values, event);
      },
      onChange(event) {
        recording.changed(event);
        noteRecordLabels(values, event);
      },
    });
    // If one watcher fails on this app, the others still record.
    const stops = [watchRouting, watchStores, watchRenders].flatMap(
      (watch): Stop | [] => catchFault(() => watch(app, trace)) ?? [],
    );
    function closeUnfinished(): void {
      const now = performance.now();
      for (const event of recording.entries()) event.end ??= now;
    }
    return stopAll([...stops, closeUnfinished]);
  },
  releaseReferences({ values }, newest) {
    // Ancestors are included, because one may have left the buffer before its references were released.
    for (let event: TimelineEvent | undefined = newest; event; event = event.parent) {
      if (event.kind === 'hook') event.value = weakSnapshot(event.value, values);
      if (event.kind === 'action') event.args = event.args.map((each) => weakSnapshot(each, values));
      if (event.kind === 'action' || event.kind === 'transition')
        event.error = weakSnapshot(event.error, values);
    }
  },
};
