import type { recorderContract } from '../../../../extension/protocol/recorder.ts';
import type { Endpoints } from '../endpoints.ts';
import { type Recorder, recorderNamed, recordingOf } from './recording.ts';

export function recorderEndpoints(recorders: Recorder[]): Endpoints<typeof recorderContract> {
  return {
    'recorder.status': (subscription) => {
      const watched = new Set<string>();
      return ({ name }) => {
        const recording = recordingOf(subscription, recorderNamed(recorders, name));
        if (!watched.has(name)) subscription.onClose(recording.onChange(subscription.markDirty));
        watched.add(name);
        return { active: recording.active, size: recording.size, dropped: recording.dropped };
      };
    },
    'recorder.control': (scope, { name, command }) =>
      recordingOf(scope, recorderNamed(recorders, name))[command](),
  };
}
