import { countContainerEntries, countDefinedNames } from '../../../ember/registry/counts.ts';
import { requestsGap } from '../../../ember/requests/gaps.ts';
import { activeRouteInfos } from '../../../ember/router/active-routes.ts';
import { readRouteMap } from '../../../ember/router/route-map.ts';
import { readRouter } from '../../../ember/router/router.ts';
import { readStores } from '../../../ember/store/store.ts';
import { routingGap } from '../../../ember/timeline/gaps.ts';
import type { Scope } from '../../runtime/scope.ts';
import { referenceTo } from '../../runtime/recording/weak-snapshot.ts';
import { type EntrySource, recordingOf } from '../../runtime/recording/recording.ts';
import { renderErrorsOf } from '../render-errors/log.ts';
import { requestRecorder } from '../requests/recorder.ts';
import { timelineRecorder } from '../timeline/recorder.ts';
import { createPageChanges } from './page-changes.ts';
import { watchedRequests } from './watched-requests.ts';
import { watchedRouting } from './watched-routing.ts';
import { watchedTasks } from './watched-tasks.ts';

export type ChangeTokenName =
  | 'routeMap'
  | 'definitions'
  | 'stores'
  | 'container'
  | 'activeRoute'
  | 'requests'
  | 'timeline'
  | 'tasks'
  | 'pendingWork'
  | 'page'
  | 'renderErrors'
  | 'undeclaredReads';

/**
 * Each token is a value that changes when one part of the app does, and is compared by identity. The cost of reading
 * them does not grow with the number of records or components.
 */
export type ChangeTokens = Record<ChangeTokenName, unknown>;

function countChanges<Entry>(scope: Scope, recorder: EntrySource<Entry>): () => number {
  let changes = 0;
  scope.onEnd(recordingOf(scope, recorder).onChange(() => changes++));
  return () => changes;
}

export function createTokenReader(scope: Scope): () => ChangeTokens {
  const { app } = scope;
  const requests = countChanges(scope, requestRecorder);
  const timeline = countChanges(scope, timelineRecorder);
  const routing = countChanges(scope, watchedRouting);
  return () => {
    const router = readRouter(app);
    return {
      routeMap: router && readRouteMap(router),
      definitions: countDefinedNames(app),
      stores: readStores(app).length,
      container: countContainerEntries(app.container),
      // The reference is weak because a route info holds the model, and a check's old tokens may be kept for long.
      activeRoute: router && referenceTo(activeRouteInfos(router).at(-1)),
      requests: [requests(), scope.shared(watchedRequests).version, requestsGap(app)].join(),
      timeline: [timeline(), routing(), routingGap(app)].join(),
      page: scope.shared(createPageChanges).token(),
      tasks: scope.shared(watchedTasks).version,
      pendingWork: scope.shared(watchedTasks).pendingToken(),
      renderErrors: renderErrorsOf(scope).version,
      undeclaredReads: app.objects.undeclaredReads.size,
    };
  };
}
