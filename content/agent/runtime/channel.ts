import { createBirpc } from 'birpc';
import type { FrameReport } from '../../../extension/protocol/app.ts';
import { dispatchCancelable, detailOf, events } from '../../../extension/protocol/events.ts';
import { type AgentApi, callTimeoutMs, type PanelApi } from '../../../extension/protocol/transport.ts';
import { hasUnreachableApp } from '../../ember/find-apps.ts';
import { catchFault, faultLog, tryRead } from '../../ember/faults.ts';
import type { Stop } from '../../ember/patch.ts';
import { messageOf } from '../../ember/reflect.ts';
import type { Apps } from './apps.ts';
import type { Reader, Scope, Subscription } from './scope.ts';
import { type Feed, openFeed } from './feed.ts';
import { withOccasionalAcks } from './acks.ts';
import type { Scheduler } from './scheduler.ts';

type Handler = (scope: Scope | Subscription, input?: unknown) => unknown;

/** While there is no app, the user is waiting for one. */
const searchInterval = { first: 100, more: 500 };

/** The parts of an agent that outlive one connection to a panel. */
export interface AgentState {
  id: number;
  apps: Apps;
  scheduler: Scheduler;
  /** Every feature's endpoints, by their names in the contract. */
  endpoints: Map<string, unknown>;
}

/** Answers one panel until it is stopped. All feeds end with it; the panel states them again. */
export function openChannel({ id: agent, apps, scheduler, endpoints }: AgentState): Stop {
  const feeds = new Map<number, Feed & { app: number }>();
  const listening = new AbortController();
  let lastReport = '';
  let search: { interval: number; stop: Stop } | undefined;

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
          withOccasionalAcks(
            (outcome) => panel.update(id, outcome),
            (outcome) => panel.update.asEvent(id, outcome),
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
    on: (receive) => addEventListener(events.toAgent, (event) => receive(detailOf(event)), listening),
    serialize: JSON.stringify,
    deserialize: (text: string) => (tryRead((): unknown => JSON.parse(text)) as object | undefined) ?? {},
    eventNames: ['report'],
    timeout: callTimeoutMs,
  });

  function report(): void {
    const entries = apps.refresh();
    searchEvery(entries.length > 0 ? searchInterval.more : searchInterval.first);
    for (const [id, { app }] of feeds) if (!entries.some((entry) => entry.id === app)) api.unwatch(id);
    const next: FrameReport = {
      agent,
      apps: entries,
      hasUnreachableApp: hasUnreachableApp(),
      faults: faultLog.list(),
    };
    const text = JSON.stringify(next);
    if (text !== lastReport) void panel.report(next);
    lastReport = text;
  }

  function searchEvery(interval: number): void {
    if (search?.interval === interval) return;
    search?.stop();
    search = { interval, stop: scheduler.every(interval, report) };
  }

  searchEvery(searchInterval.first);
  catchFault(report);
  return () => {
    search?.stop();
    listening.abort();
    for (const id of feeds.keys()) api.unwatch(id);
    panel.$close();
  };
}
