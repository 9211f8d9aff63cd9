import { stopAll } from '../../../ember/patch.ts';
import { renderGap } from '../../../ember/render/timing/gap.ts';
import { requestsGap } from '../../../ember/requests/gaps.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { routingGap, tasksGap } from '../../../ember/timeline/gaps.ts';
import { startTrace } from '../../../ember/timeline/trace.ts';
import { watchRenders } from '../../../ember/timeline/watch-renders.ts';
import { watchRouting } from '../../../ember/timeline/watch-routing.ts';
import { watchStores } from '../../../ember/timeline/watch-stores.ts';
import { watchTaskRuns } from '../../../ember/timeline/watch-tasks.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { watchSources } from '../../runtime/recording/sources.ts';
import { RenderErrorTracer } from '../render-errors/timeline.ts';
import { lastingTaskNameOf } from '../waiting/names.ts';
import { noteRecordLabels } from './record-labels.ts';

export const timelineRecorder: Recorder<TimelineEvent> = {
  name: 'timeline',
  capacity: 5_000,
  start(scope, recording) {
    const { app, values } = scope;
    const renderErrors = new RenderErrorTracer(scope);
    const trace = startTrace({
      onAdd(event) {
        recording.add(event);
        renderErrors.onEvent(event);
        noteRecordLabels(values, event);
      },
      onChange(event) {
        recording.changed(event);
        renderErrors.onEvent(event);
        noteRecordLabels(values, event);
      },
    });
    const stop = watchSources(recording, [
      { name: 'Transitions and actions', watch: () => watchRouting(app, trace), gap: () => routingGap(app) },
      { name: 'Requests and records', watch: () => watchStores(app, trace), gap: () => requestsGap(app) },
      {
        name: 'Tasks',
        watch: () => watchTaskRuns(app, trace, (task) => lastingTaskNameOf(app, task)),
        gap: tasksGap,
      },
      { name: 'Renders', watch: () => watchRenders(app, trace), gap: () => renderGap(app) },
    ]);
    function closeUnfinished(): void {
      const now = performance.now();
      for (const event of recording.entries()) event.end ??= now;
    }
    return stopAll([stop, renderErrors.start(trace), closeUnfinished]);
  },
  releaseReferences({ values }, newest) {
    // Ancestors are included, because one may have left the buffer before its references were released.
    for (let event: TimelineEvent | undefined = newest; event; event = event.parent) {
      if (event.kind === 'task') event.run = weakSnapshot(event.run, values);
      if (event.kind === 'hook' || event.kind === 'task') event.value = weakSnapshot(event.value, values);
      if (event.kind === 'action' || event.kind === 'task')
        event.args = event.args.map((each) => weakSnapshot(each, values));
      if (event.kind === 'action' || event.kind === 'transition')
        event.error = weakSnapshot(event.error, values);
    }
  },
};
