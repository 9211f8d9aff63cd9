import { clip } from '../../../../extension/protocol/limits.ts';
import type { recorderContract } from '../../../../extension/protocol/recorder.ts';
import type { Endpoints } from '../endpoints.ts';
import { type Recorder, recorderNamed, recordingOf } from './recording.ts';
import { gapsOf } from './sources.ts';

export function recorderEndpoints(recorders: Recorder[]): Endpoints<typeof recorderContract> {
  return {
    'recorder.status': (subscription) => {
      // A gap opens or closes with no change to the recording, as when the app creates its store.
      subscription.poll(1_000);
      const watched = new Set<string>();
      return ({ name }) => {
        const recording = recordingOf(subscription, recorderNamed(recorders, name));
        if (!watched.has(name)) subscription.onClose(recording.onChange(subscription.markDirty));
        watched.add(name);
        const { active, size, dropped } = recording;
        return { active, size, dropped, gaps: gapsOf(recording).map((gap) => clip(gap)) };
      };
    },
    'recorder.control': (scope, { name, command }) =>
      recordingOf(scope, recorderNamed(recorders, name))[command](),
  };
}
