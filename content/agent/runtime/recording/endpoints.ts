import { clip } from '../../../../extension/protocol/limits.ts';
import type { recorderContract } from '../../../../extension/protocol/recorder.ts';
import { pollWhileActive } from '../activity.ts';
import type { Endpoints } from '../endpoints.ts';
import type { FrameRecorders } from './frame-recorders.ts';
import { type Recorder, recorderNamed, recordingOf } from './recording.ts';
import { gapsOf } from './sources.ts';

export function recorderEndpoints(
  recorders: Recorder[],
  frameRecorders: FrameRecorders,
): Endpoints<typeof recorderContract> {
  return {
    'recorder.status': (subscription) => {
      // A gap opens or closes with no change to the recording, as when the app creates its store.
      pollWhileActive(subscription, 1_000);
      const watched = new Set<string>();
      return ({ name }) => {
        const recorder = recorderNamed(recorders, name);
        const recording = recordingOf(subscription, recorder);
        frameRecorders.markSeen(recorder);
        if (!watched.has(name)) subscription.onClose(recording.onChange(subscription.markDirty));
        watched.add(name);
        const { active, size, dropped } = recording;
        return { active, size, dropped, gaps: gapsOf(recording).map((gap) => clip(gap)) };
      };
    },
    'recorder.control'(scope, { name, command }) {
      const recorder = recorderNamed(recorders, name);
      recordingOf(scope, recorder)[command]();
      if (command === 'stop') frameRecorders.disable(recorder);
    },
  };
}
