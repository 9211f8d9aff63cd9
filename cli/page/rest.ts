import { setTimeout as sleep } from 'node:timers/promises';
import type { AppClient } from '../../extension/client/app-client.ts';
import { errorsIn } from '../browsers/page-log.ts';
import type { Connection } from '../connect.ts';
import type { Session } from '../session.ts';
import { within } from '../until.ts';
import { readActivity } from './activity.ts';
import { explainMissingApp, readPageState } from './page-state.ts';

/** The apps are at rest, a transition still runs, requests go on, or the page does not answer. */
export type RestState = 'resting' | 'routing' | 'fetching' | 'frozen';

export interface Rest {
  apps: AppClient[];
  state: RestState;
}

export interface RestLimits {
  /** The apps are at rest when nothing has been pending or has changed for this long. */
  quietMs: number;
  /** An app that polls never rests, so the wait ends this long after its last transition. */
  maxFetchingMs: number;
  /** After an action, more kinds of work are waited for, and a loaded page gets only a short time to start an app. */
  isAfterAction: boolean;
  /** When the wait ends in any case. */
  deadline: number;
}

/** What was under way before an action, and so is not waited for. */
export interface Baseline {
  logPosition: number;
  pending: Set<string>;
}

export class MissingAppError extends Error {}

/** A page with no script is given up on after this long, without waiting for the deadline. */
const staticPageTimeoutMs = 3_000;
/** A page that is only slow gets this long past the deadline to answer. */
const graceMs = 3_000;
const pollIntervalMs = 80;

/** Resolves to nothing as soon as an app appears or goes, because one that has gone will never answer. */
export function unlessAppsChange<T>(
  apps: Connection['apps'],
  work: Promise<T>,
  { onlyIfOneGoes } = { onlyIfOneGoes: false },
): Promise<T | undefined> {
  const before = apps.value;
  let unsubscribe: (() => void) | undefined;
  const changed = new Promise<undefined>((resolve) => {
    unsubscribe = apps.subscribe((now) => {
      if (before.some((app) => !now.includes(app)) || (!onlyIfOneGoes && now.length > before.length))
        resolve(undefined);
    });
  });
  return Promise.race([work, changed]).finally(() => unsubscribe?.());
}

/** Waits until the page has apps and they are at rest. It rejects with the reason if no app starts. */
export async function waitForRest(
  session: Session,
  connection: Connection,
  { quietMs, maxFetchingMs, isAfterAction, deadline }: RestLimits,
  baseline: Baseline,
): Promise<Rest> {
  const { log } = session.driver;
  const isNew = (key: string): boolean => !baseline.pending.has(key);
  let lastState = '';
  let changedAt = Date.now();
  let routingAt = Date.now();
  let staticSince = Date.now();
  for (; ; await sleep(pollIntervalMs)) {
    if (!connection.isOpen()) throw new Error('The browser quit before the work was done.');
    const apps = connection.apps.value;
    if (apps.length === 0) {
      const page = await readPageState(session);
      changedAt = routingAt = Date.now();
      if (!(isAfterAction ? page?.isLoaded : page?.isStatic)) staticSince = Date.now();
      const hasTimedOut = Date.now() > deadline || Date.now() - staticSince > staticPageTimeoutMs;
      if (!hasTimedOut || connection.apps.value.length > 0) continue;
      const [thrown] = errorsIn(log.since(baseline.logPosition));
      const isUnreachable = connection.hasUnreachableApp.value;
      throw new MissingAppError(explainMissingApp(session, page, { isUnreachable, thrown }));
    }
    const timeLeftMs = Math.max(0, deadline - Date.now()) + graceMs;
    const reading = unlessAppsChange(connection.apps, Promise.all(apps.map(readActivity)));
    const activities = await within(timeLeftMs, reading, 'The page does not answer.').catch(
      () => 'frozen' as const,
    );
    if (activities === 'frozen') return { apps, state: 'frozen' };
    const now = (staticSince = Date.now());
    if (!activities && now > deadline + graceMs) return { apps, state: 'routing' };
    if (!activities) continue;

    const logged = isAfterAction ? log.since(baseline.logPosition) : [];
    const requests = logged.filter((entry) => entry.kind === 'request');
    const isFetching =
      requests.some(({ outcome }) => outcome === undefined) ||
      activities.some((each) => [...each.requests, ...(isAfterAction ? each.briefWaits : [])].some(isNew));
    const state = JSON.stringify([activities.map((each) => each.state), requests.length]);
    if (activities.some(({ isBooting, transitions }) => isBooting || transitions.some(isNew)))
      changedAt = routingAt = now;
    if (state !== lastState || isFetching) changedAt = now;
    lastState = state;
    if (now - changedAt >= quietMs) return { apps, state: 'resting' };
    if (now > deadline || now - routingAt > maxFetchingMs)
      return { apps, state: routingAt === now ? 'routing' : 'fetching' };
  }
}
