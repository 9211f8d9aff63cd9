import { detailOf, events } from '../../../extension/protocol/events.ts';
import { watchBoots } from '../../ember/boots.ts';
import { catchFault, tryRead } from '../../ember/faults.ts';
import { type Stop, stopAll } from '../../ember/patch.ts';
import { dataProperty } from '../../ember/reflect.ts';
import { Subject } from '../../ember/subject.ts';
import { createApps } from './apps.ts';
import { watchAwaitedApp } from './awaited-app.ts';
import { type AgentState, openChannel } from './channel.ts';
import type { AnyFeature } from './feature.ts';
import { createHandles } from './handles.ts';
import { recorderEndpoints } from './recording/endpoints.ts';
import { createFrameRecorders } from './recording/frame-recorders.ts';
import { openHandoverStorage } from './recording/handover.ts';
import { createScheduler } from './scheduler.ts';
import type { Scope } from './scope.ts';
import { timers } from './timers.ts';

/** Handles and recordings wait this long for a panel, so that they survive a restart of the background worker. */
const reconnectTimeoutMs = 30_000;

/** Serves the panel in this frame. When the panel closes, the agent removes all its wrappers and listeners. */
export function startAgent(features: AnyFeature[]): void {
  const recorders = features.flatMap(({ recorder }) => recorder ?? []);
  const recognisers = features.flatMap(({ recogniser }) => recogniser ?? []);
  const monitors = features.flatMap(({ monitor }) => monitor ?? []);
  const frameRecorders = createFrameRecorders(recorders);
  const endpoints = [recorderEndpoints(recorders, frameRecorders), ...features.map((each) => each.endpoints)];
  const handles = createHandles();
  const handover = openHandoverStorage();
  const state: AgentState = {
    id: crypto.getRandomValues(new Uint32Array(1))[0] ?? 0,
    apps: createApps(handles, recognisers, watchApp),
    awaitedApp: watchAwaitedApp(handover.received),
    scheduler: createScheduler(),
    endpoints: new Map(endpoints.flatMap((each) => Object.entries(each))),
  };
  const listeners = new AbortController();
  const stops: Stop[] = [() => listeners.abort(), state.awaitedApp.stop, frameRecorders.end, state.apps.end];
  let closeChannel: Stop | undefined;
  let shutdownTimer: number | undefined;
  let appName: string | undefined;
  let hasLostPanel = false;

  function watchApp(scope: Scope): void {
    appName = scope.app.name;
    state.awaitedApp.stop();
    for (const monitor of monitors)
      catchFault(() => monitor.watchApp && scope.onEnd(monitor.watchApp(scope)));
    frameRecorders.startFor(scope);
  }

  function disconnect(): void {
    timers.clearTimeout(shutdownTimer);
    closeChannel?.();
    closeChannel = undefined;
  }

  function shutDown(): void {
    disconnect();
    stopAll(stops)();
  }

  function waitForPanel(): void {
    disconnect();
    shutdownTimer = timers.setTimeout(shutDown, reconnectTimeoutMs);
  }

  function handOver(): void {
    // "Reload and record" also starts an agent in frames that never had an app.
    if (hasLostPanel || (appName === undefined && !handover.received)) return;
    handover.leave({
      recorders: frameRecorders.namesForNextPage(),
      appName: appName ?? state.awaitedApp.read()?.name,
      path: location.pathname,
    });
  }

  function resolveHandle(request: unknown): void {
    if (dataProperty(request, 'agent') !== state.id) return;
    // Code that needs only the frame passes no real handle.
    const object = tryRead(() => handles.objectOf(Number(dataProperty(request, 'id'))));
    Object.assign(request as object, { frame: window, value: Subject.is(object) ? object.target() : object });
  }

  function on(type: string, listener: (event: Event) => void): void {
    addEventListener(type, (event) => catchFault(() => listener(event)), { signal: listeners.signal });
  }

  on(events.agentStarting, (event) => event.preventDefault());
  on(events.detectInspection, (event) => event.preventDefault());
  on(events.detectAgent, (event) => handover.received && event.preventDefault());
  on(events.open, (event) => {
    event.preventDefault();
    hasLostPanel = false;
    disconnect();
    closeChannel = openChannel(state);
  });
  on(events.disconnect, () => {
    hasLostPanel = true;
    waitForPanel();
  });
  on(events.close, shutDown);
  on('pagehide', () => stopAll([handOver, shutDown])());
  on(events.record, (event) => frameRecorders.enable(String(detailOf(event))));
  on(events.recordExtra, (event) => frameRecorders.enable(String(detailOf(event)), { isExtra: true }));
  on(events.resolveHandle, (event) => resolveHandle(detailOf(event)));

  catchFault(() => stops.push(watchBoots(state.apps.addAtBoot)));
  for (const monitor of monitors) catchFault(() => monitor.watchPage && stops.push(monitor.watchPage()));
  for (const { name } of recorders)
    if (handover.received?.recorders.includes(name)) catchFault(() => frameRecorders.enable(name));
  waitForPanel();
}
