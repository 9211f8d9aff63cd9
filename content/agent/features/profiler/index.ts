import { events } from '../../../../extension/protocol/events.ts';
import { catchFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import type { AnyFeature } from '../../runtime/feature.ts';
import type { Monitor } from '../../runtime/recording/monitor.ts';
import type { Scope } from '../../runtime/scope.ts';
import { writeTracks } from './tracks.ts';

/** Writes the Ember tracks while Chrome's Performance panel records. At other times it has only two listeners. */
function createMonitor(): Monitor {
  /** Each app of the frame, with the function that stops its tracks if they are being written. */
  const apps = new Map<Scope, Stop | undefined>();
  let isProfiling = false;

  function update(): void {
    for (const [scope, stop] of apps) {
      if (!isProfiling) stop?.();
      apps.set(scope, isProfiling ? (stop ?? catchFault(() => writeTracks(scope.app))) : undefined);
    }
  }

  return {
    watchPage() {
      const listeners = new AbortController();
      const onEvent = (event: Event): void => {
        event.preventDefault();
        isProfiling = event.type === events.startProfiling;
        update();
      };
      for (const type of [events.startProfiling, events.stopProfiling])
        addEventListener(type, onEvent, { signal: listeners.signal });
      return () => listeners.abort();
    },
    watchApp(scope) {
      apps.set(scope, undefined);
      update();
      return stopAll([() => apps.get(scope)?.(), () => void apps.delete(scope)]);
    },
  };
}

export const profilerFeature: AnyFeature = { endpoints: {}, monitor: createMonitor() };
