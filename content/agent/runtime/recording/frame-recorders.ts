import { catchFault, recordIfProgrammingError } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Scope } from '../scope.ts';
import { type Recorder, type Recording, recorderNamed, recordingOf } from './recording.ts';

/** Knows which recorders of a frame start with each app that boots, and which go on in the next page. */
export interface FrameRecorders {
  /**
   * Makes a recorder start for every app that boots from now on. An extra one only serves another tab's
   * "Reload and record", so it ends with the user's next Stop or with the page, unless its own tab is opened.
   */
  enable(name: string, options?: { isExtra: boolean }): void;
  /** Call this when a view shows a recorder's state. The user then knows that it runs. */
  markSeen(recorder: Recorder): void;
  /** Call this when the user stops a recorder. */
  disable(recorder: Recorder): void;
  startFor(scope: Scope): void;
  namesForNextPage(): string[];
  end: Stop;
}

function start(recording: Recording<unknown>): void {
  try {
    recording.start();
  } catch (error) {
    // A recorder that cannot work on this app says so when its own Record is pressed.
    recordIfProgrammingError(error);
  }
}

export function createFrameRecorders(recorders: Recorder[]): FrameRecorders {
  /** Each enabled recorder, with the function that stops what it does before an app has booted. */
  const enabled = new Map<Recorder, Stop | undefined>();
  const extras = new Set<Recorder>();
  const scopes = new Set<Scope>();

  function remove(recorder: Recorder): void {
    catchFault(() => enabled.get(recorder)?.());
    enabled.delete(recorder);
    extras.delete(recorder);
  }

  const isRecording = (recorder: Recorder): boolean =>
    scopes.size > 0
      ? [...scopes].some((scope) => recordingOf(scope, recorder).active)
      : enabled.has(recorder);

  return {
    enable(name, { isExtra } = { isExtra: false }) {
      const recorder = recorderNamed(recorders, name);
      if (!isExtra) extras.delete(recorder);
      if (enabled.has(recorder)) return;
      if (isExtra) extras.add(recorder);
      enabled.set(recorder, recorder.beforeEmber?.());
    },
    markSeen: (recorder) => void extras.delete(recorder),
    disable(recorder) {
      remove(recorder);
      for (const extra of extras) {
        remove(extra);
        for (const scope of scopes) recordingOf(scope, extra).stop();
      }
    },
    startFor(scope) {
      scopes.add(scope);
      scope.onEnd(() => void scopes.delete(scope));
      for (const recorder of enabled.keys()) start(recordingOf(scope, recorder));
    },
    namesForNextPage: () =>
      recorders.filter((each) => isRecording(each) && !extras.has(each)).map(({ name }) => name),
    end: () => [...enabled.keys()].forEach(remove),
  };
}
