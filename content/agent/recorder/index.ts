import type { recorderContract } from '../../../extension/protocol/recorder.ts';
import type { Feature } from '../feature.ts';
import { recorderNamed } from './recorders.ts';
import { recordingOf } from './recording.ts';

export const recorder: Feature<typeof recorderContract> = {
  'recorder.status': (subscription) => {
    const watched = new Set<string>();
    return ({ name }) => {
      const recording = recordingOf(subscription, recorderNamed(name));
      if (!watched.has(name)) subscription.onClose(recording.onChange(subscription.markDirty));
      watched.add(name);
      return { active: recording.active, size: recording.size, dropped: recording.dropped };
    };
  },
  'recorder.control': (scope, { name, command }) => recordingOf(scope, recorderNamed(name))[command](),
};
