import { events } from '../../../../extension/protocol/events.ts';
import { watchBoots } from '../../../ember/boots.ts';
import { catchFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { createApps } from '../../runtime/apps.ts';
import { createHandles } from '../../runtime/handles.ts';
import { createScheduler } from '../../runtime/scheduler.ts';
import { writeTracks } from './tracks.ts';

/** `watchBoots` finds new apps at once, so this interval only notices those that were destroyed. */
const refreshIntervalMs = 1_000;

/**
 * Writes the Ember tracks in a frame that has no agent, until the recording ends. It runs no monitor of Problems,
 * whose work would show in the profile.
 */
export function profileWithoutPanel(): void {
  const apps = createApps(createHandles(), [], (scope) => scope.onEnd(writeTracks(scope.app)));
  const listeners = new AbortController();
  const stops: Stop[] = [() => listeners.abort(), apps.end];
  const end = stopAll(stops);
  const refresh = (): void => void catchFault(() => apps.refresh());

  addEventListener(events.startProfiling, (event) => event.preventDefault(), { signal: listeners.signal });
  for (const type of [events.stopProfiling, events.takeOverProfiling, 'pagehide'])
    addEventListener(type, (event) => (event.preventDefault(), end()), { signal: listeners.signal });

  catchFault(() => stops.push(watchBoots(apps.addAtBoot)));
  stops.push(createScheduler().every(refreshIntervalMs, refresh));
  refresh();
}
