import type { StoreRequest } from '../../../ember/requests/request.ts';
import { stopAll } from '../../../ember/patch.ts';
import { watchRequests } from '../../../ember/requests/watch.ts';
import type { Scope } from '../../runtime/scope.ts';
import { type Recorder, type Recording, recordingOf } from '../../runtime/recording/recording.ts';
import { keepHistory } from './history.ts';

const progress = (): { hasRun: boolean } => ({ hasRun: false });

export const requestRecorder: Recorder<StoreRequest> = {
  name: 'requests',
  capacity: 300,
  start(scope, recording) {
    scope.shared(progress).hasRun = true;
    const { stop, ...history } = keepHistory(scope);
    const see = (request: StoreRequest, isNew: boolean): void =>
      isNew ? recording.add(request) : recording.changed();
    return stopAll([watchRequests(scope.app, see, history), stop]);
  },
};

export function requestsOf(scope: Scope): Recording<StoreRequest> {
  return recordingOf(scope, requestRecorder);
}

/** Opening Data starts it, but does not undo the user's Stop. */
export function beginRecording(scope: Scope): void {
  if (!scope.shared(progress).hasRun) requestsOf(scope).start();
}
