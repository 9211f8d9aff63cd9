import { createBirpc } from 'birpc';
import type { AppEntry, FrameReport } from '../../../extension/protocol/app.ts';
import { dispatchCancelable, detailOf, events } from '../../../extension/protocol/events.ts';
import { type AgentApi, callTimeoutMs, type PanelApi } from '../../../extension/protocol/transport.ts';
import { hasUnreachableApp } from '../../ember/find-apps.ts';
import { catchFault, faultLog, tryRead } from '../../ember/faults.ts';
import type { Stop } from '../../ember/patch.ts';
import { messageOf } from '../../ember/reflect.ts';
import type { Apps } from './apps.ts';
import type { AwaitedAppWatch } from './awaited-app.ts';
import type { Reader, Scope, Subscription } from './scope.ts';
import { type Feed, openFeed } from './feed.ts';
import { withOccasionalAcks } from './acks.ts';
import type { Scheduler } from './scheduler.ts';

type Handler = (scope: Scope | Subscription, input?: unknown) => unknown;

/** The agent looks for apps more often while it has none, because the user is then waiting for one. */
const pollIntervalMs = { withoutApp: 100, withApp: 500 };

/** The parts of an agent that outlive one connection to a panel. */
export interface AgentState {
  id: number;
  apps: Apps;
  awaitedApp: AwaitedAppWatch;
  scheduler: Scheduler;
  /** Every feature's endpoints, by their names in the contract. */
  endpoints: Map<string, unknown>;
}

/**
 * Answers one panel until it is stopped. All feeds close with the channel, and the panel subscribes again on
 * the next one.
 */
export function openChannel({ id: agent, apps, awaitedApp, scheduler, endpoints }: AgentState): Stop {
  const feeds = new Map<number, Feed & { app: number }>();
  const listeners = new AbortController();
  let lastReport = '';
  let entries: AppEntry[] = [];
  let polling: { intervalMs: number; stop: Stop } | undefined;

  function handlerOf(name: string): Handler {
    if (!endpoints.has(name)) throw new Error('This page runs an older Emberscope. Reload it.');
    return endpoints.get(name) as Handler;
  }

  const api: AgentApi = {
    async call(app, name, input) {
      try {
        return { answer: await handlerOf(name)(apps.scopeOf(app), input) };
      } catch (error) {
        return { error: messageOf(error) };
      }
    },
    watch(id, app, name, query) {
      const feed = feeds.get(id) ?? {
        app,
        ...openFeed(
          scheduler,
          (controls) => handlerOf(name)({ ...apps.scopeOf(app), ...controls }) as Reader<unknown, unknown>,
          withOccasionalAcks(({ outcome, sequence }, needsAck) =>
            (needsAck ? panel.$call : panel.$callEvent)('update', id, outcome, sequence),
          ),
        ),
      };
      feeds.set(id, feed);
      feed.setQuery(query);
    },
    unwatch(id) {
      feeds.get(id)?.close();
      feeds.delete(id);
    },
    resend() {
      lastReport = '';
      for (const feed of feeds.values()) feed.resend();
      void panel.$rejectPendingCalls();
    },
  };

  const panel = createBirpc<PanelApi, AgentApi>(api, {
    post: (text) => dispatchCancelable(events.toPanel, text),
    on: (receive) =>
      addEventListener(events.toAgent, (event) => receive(detailOf(event)), { signal: listeners.signal }),
    serialize: JSON.stringify,
    // The page can dispatch this event too, so the text may not be JSON.
    deserialize: (text: string) => (tryRead((): unknown => JSON.parse(text)) as object | undefined) ?? {},
    eventNames: ['report'],
    timeout: callTimeoutMs,
  });

  function refreshApps(): void {
    entries = apps.refresh();
    pollEvery(entries.length > 0 ? pollIntervalMs.withApp : pollIntervalMs.withoutApp);
    for (const [id, { app }] of feeds) if (!entries.some((entry) => entry.id === app)) api.unwatch(id);
  }

  /** Each step catches its own faults, so that the report still goes out and tells the panel about them. */
  function report(): void {
    catchFault(refreshApps);
    const next: FrameReport = {
      agent,
      apps: entries,
      hasUnreachableApp: catchFault(hasUnreachableApp) ?? false,
      awaitedApp: catchFault(() => awaitedApp.read()),
      faults: faultLog.list(),
    };
    const text = JSON.stringify(next);
    if (text !== lastReport) void panel.report(next);
    lastReport = text;
  }

  function pollEvery(intervalMs: number): void {
    if (polling?.intervalMs === intervalMs) return;
    polling?.stop();
    polling = { intervalMs, stop: scheduler.every(intervalMs, report) };
  }

  pollEvery(pollIntervalMs.withoutApp);
  catchFault(report);
  return () => {
    polling?.stop();
    listeners.abort();
    for (const id of feeds.keys()) api.unwatch(id);
    panel.$close();
  };
}
