import { detailOf, events } from '../../../extension/protocol/events.ts';
import { watchBoots } from '../../ember/boots.ts';
import { catchFault } from '../../ember/faults.ts';
import { type Stop, stopAll } from '../../ember/patch.ts';
import { dataProperty } from '../../ember/reflect.ts';
import { Subject } from '../../ember/subject.ts';
import { createApps } from './apps.ts';
import { type AgentState, openChannel } from './channel.ts';
import type { AnyFeature } from './feature.ts';
import { createHandles } from './handles.ts';
import { createBootRecording } from './recording/boot-recording.ts';
import { recorderEndpoints } from './recording/endpoints.ts';
import { createScheduler } from './scheduler.ts';
import { timers } from './timers.ts';

/** Handles and recordings wait this long for a panel, so that they survive a restart of the background worker. */
const reconnectTimeoutMs = 30_000;

/** Serves the panel in this frame. When the panel closes, the agent removes all its wrappers and listeners. */
export function startAgent(features: AnyFeature[]): void {
  const recorders = features.flatMap(({ recorder }) => recorder ?? []);
  const recognisers = features.flatMap(({ recogniser }) => recogniser ?? []);
  const endpoints = [recorderEndpoints(recorders), ...features.map((feature) => feature.endpoints)];
  const handles = createHandles();
  const monitors = features.flatMap(({ monitor }) => monitor ?? []);
  const bootRecording = createBootRecording(recorders);
  const apps = createApps(handles, recognisers, (scope) => {
    for (const monitor of monitors)
      catchFault(() => monitor.watchApp && scope.onEnd(monitor.watchApp(scope)));
    bootRecording.startFor(scope);
  });
  const stopWatchingPage = stopAll(
    [
      () => watchBoots((found) => apps.addAtBoot(found)),
      ...monitors.map((each) => () => each.watchPage?.()),
    ].flatMap((watch) => catchFault(watch) ?? []),
  );
  const state: AgentState = {
    id: crypto.getRandomValues(new Uint32Array(1))[0] ?? 0,
    apps,
    scheduler: createScheduler(),
    endpoints: new Map(endpoints.flatMap((each) => Object.entries(each))),
  };
  const listeners = new AbortController();
  let closeChannel: Stop | undefined;
  let shutdownTimer: number | undefined;

  function disconnect(): void {
    timers.clearTimeout(shutdownTimer);
    closeChannel?.();
    closeChannel = undefined;
  }

  function shutDown(): void {
    disconnect();
    listeners.abort();
    stopWatchingPage();
    bootRecording.end();
    apps.end();
  }

  function waitForPanel(): void {
    disconnect();
    shutdownTimer = timers.setTimeout(shutDown, reconnectTimeoutMs);
  }

  function on(type: string, listener: (event: Event) => void): void {
    addEventListener(type, (event) => catchFault(() => listener(event)), { signal: listeners.signal });
  }

  on(events.open, (event) => {
    // "Reload and record" and the background worker can both inject an agent. The second one shuts down.
    if (event.defaultPrevented) return shutDown();
    event.preventDefault();
    disconnect();
    closeChannel = openChannel(state);
  });
  on(events.disconnect, waitForPanel);
  on(events.close, shutDown);
  on(events.record, (event) => bootRecording.enable(String(detailOf(event))));
  on(events.resolveHandle, (event) => {
    const object = handles.objectOf(Number(dataProperty(detailOf(event), 'id')));
    Object.assign(detailOf(event) as object, { value: Subject.is(object) ? object.target() : object });
  });
  waitForPanel();
}
