import { watchBoots } from '../../../ember/boots.ts';
import type { FoundApp } from '../../../ember/find-apps.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import type { Scope } from '../scope.ts';
import { type Recorder, recorderNamed, recordingOf } from './recording.ts';

/** "Reload and record": the agent runs before the page, and each app that boots is recorded until Stop. */
export interface BootRecording {
  arm(name: string): void;
  join(scope: Scope): void;
  end: Stop;
}

export function createBootRecording(recorders: Recorder[], onBoot: (found: FoundApp) => void): BootRecording {
  const armed = new Set<Recorder>();
  const stops: Stop[] = [];

  function end(): void {
    armed.clear();
    stopAll(stops)();
  }

  return {
    arm(name) {
      const recorder = recorderNamed(recorders, name);
      if (armed.size === 0) stops.push(watchBoots(onBoot));
      if (!armed.has(recorder) && recorder.beforeEmber) stops.push(recorder.beforeEmber());
      armed.add(recorder);
    },
    join(scope) {
      // The end of one app is not the user's Stop, and this runs before its recordings end.
      const listeners: Stop[] = [];
      scope.onEnd(stopAll(listeners));
      for (const recorder of armed) {
        const recording = recordingOf(scope, recorder);
        recording.start();
        listeners.push(recording.onChange(() => recording.active || end()));
      }
    },
    end,
  };
}
