import type { StoreRequest } from '../../../ember/requests/request.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { requestsGap } from '../../../ember/requests/gaps.ts';
import { watchRequests } from '../../../ember/requests/watch.ts';
import { readStores } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import { type Recorder, type Recording, recordingOf } from '../../runtime/recording/recording.ts';
import { watchSources } from '../../runtime/recording/sources.ts';
import { recordHistory } from './history.ts';

const noStore =
  'Only the requests of an Ember Data or WarpDrive store are recorded, and this app has not created one.';

const createRecorderState = (): { hasRun: boolean } => ({ hasRun: false });

export const requestRecorder: Recorder<StoreRequest> = {
  name: 'requests',
  capacity: 300,
  start(scope, recording) {
    scope.shared(createRecorderState).hasRun = true;
    const { stop, ...history } = recordHistory(scope);
    const onRequest = (request: StoreRequest, isNew: boolean): void =>
      isNew ? recording.add(request) : recording.changed();
    const { app } = scope;
    const watch = (): Stop => watchRequests(app, { ...history, onRequest });
    const gap = (): string | undefined => (readStores(app).length === 0 ? noStore : requestsGap(app));
    return stopAll([watchSources(recording, [{ name: 'Requests', watch, gap }]), stop]);
  },
};

export function requestsOf(scope: Scope): Recording<StoreRequest> {
  return recordingOf(scope, requestRecorder);
}

/** Opening the Data tab starts the recorder, but only the first time, so that the user's Stop holds. */
export function beginRecording(scope: Scope): void {
  if (!scope.shared(createRecorderState).hasRun) requestsOf(scope).start();
}
