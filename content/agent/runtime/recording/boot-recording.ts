import { type Stop, stopAll } from '../../../ember/patch.ts';
import type { Scope } from '../scope.ts';
import { type Recorder, recorderNamed, recordingOf } from './recording.ts';

/**
 * After "Reload and record" the agent runs before the page's scripts, and records each app that boots until
 * the user stops it.
 */
export interface BootRecording {
  /** Makes this recorder start for every app that boots from now on. */
  enable(name: string): void;
  startFor(scope: Scope): void;
  end: Stop;
}

export function createBootRecording(recorders: Recorder[]): BootRecording {
  const enabled = new Set<Recorder>();
  const stops: Stop[] = [];

  function end(): void {
    enabled.clear();
    stopAll(stops)();
  }

  return {
    enable(name) {
      const recorder = recorderNamed(recorders, name);
      if (!enabled.has(recorder) && recorder.beforeEmber) stops.push(recorder.beforeEmber());
      enabled.add(recorder);
    },
    startFor(scope) {
      // A destroyed app stops its recordings, which must not count as the user's Stop. So this clean-up is
      // registered before theirs.
      const listeners: Stop[] = [];
      scope.onEnd(stopAll(listeners));
      for (const recorder of enabled) {
        const recording = recordingOf(scope, recorder);
        recording.start();
        listeners.push(recording.onChange(() => recording.active || end()));
      }
    },
    end,
  };
}
