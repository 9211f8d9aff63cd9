import { growthOf, namesIn } from '../../../ember/registry/growth.ts';
import { activeInfos } from '../../../ember/router/active-routes.ts';
import { readRouteMap } from '../../../ember/router/route-map.ts';
import { readRouter } from '../../../ember/router/router.ts';
import { readStores } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import { referenceTo } from '../../runtime/recording/weak-snapshot.ts';
import { type Recorder, recordingOf } from '../../runtime/recording/recording.ts';
import { requestRecorder } from '../requests/recorder.ts';
import { timelineRecorder } from '../timeline/recorder.ts';

export type SignalName =
  'map' | 'names' | 'stores' | 'container' | 'route' | 'requests' | 'timeline' | 'inspected';

/** Each value is compared by identity, and costs the same however many records or components there are. */
export type Signals = Record<SignalName, unknown>;

function countChanges<Entry>(scope: Scope, recorder: Recorder<Entry>): () => number {
  let changes = 0;
  scope.onEnd(recordingOf(scope, recorder).onChange(() => changes++));
  return () => changes;
}

export function watchSignals(scope: Scope): () => Signals {
  const { app } = scope;
  const requests = countChanges(scope, requestRecorder);
  const timeline = countChanges(scope, timelineRecorder);
  return () => {
    const router = readRouter(app);
    return {
      map: router && readRouteMap(router),
      names: namesIn(app),
      stores: readStores(app).length,
      container: growthOf(app.container),
      // It holds the route's model, and a check that is not due keeps its signals.
      route: router && referenceTo(activeInfos(router).at(-1)),
      requests: requests(),
      timeline: timeline(),
      inspected: app.objects.undeclaredReads.size,
    };
  };
}
