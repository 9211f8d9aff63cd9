import type { StoreRequest } from '../../../ember/requests/request.ts';
import { stopAll } from '../../../ember/patch.ts';
import { watchRequests } from '../../../ember/requests/watch.ts';
import type { Scope } from '../../runtime/scope.ts';
import { type Recorder, type Recording, recordingOf } from '../../runtime/recording/recording.ts';
import { recordHistory } from './history.ts';

const createRecorderState = (): { hasRun: boolean } => ({ hasRun: false });

export const requestRecorder: Recorder<StoreRequest> = {
  name: 'requests',
  capacity: 300,
  start(scope, recording) {
    scope.shared(createRecorderState).hasRun = true;
    const { stop, ...history } = recordHistory(scope);
    const onRequest = (request: StoreRequest, isNew: boolean): void =>
      isNew ? recording.add(request) : recording.changed();
    return stopAll([watchRequests(scope.app, { ...history, onRequest }), stop]);
  },
};

export function requestsOf(scope: Scope): Recording<StoreRequest> {
  return recordingOf(scope, requestRecorder);
}

/** Opening the Data tab starts the recorder, but only the first time, so that the user's Stop holds. */
export function beginRecording(scope: Scope): void {
  if (!scope.shared(createRecorderState).hasRun) requestsOf(scope).start();
}
