import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AppClient } from '../../extension/client/app-client.ts';
import { events } from '../../extension/protocol/events.ts';
import { clip } from '../../extension/protocol/limits.ts';
import { type RecorderName, recordingScript } from '../../extension/protocol/recorder.ts';
import type { RowsQuery } from '../../extension/protocol/rows.ts';
import { agentFile } from '../../extension/protocol/transport.ts';
import { shown } from '../address.ts';
import { visitInTime, type Session } from '../session.ts';
import { within } from '../until.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import { connect, type Connection } from '../connect.ts';

export interface LoadedApps extends Pick<Connection, 'disconnect'> {
  apps: AppClient[];
  caveats: string[];
}

/** Half of the Problems checks read these. */
const recorders: RecorderName[] = ['timeline', 'requests'];

/** The apps are at rest when nothing has been pending or has changed for this long. */
const quietTime = 1_000;
/** An app that polls never rests, so once its routes are entered it gets only this long. */
const restlessTime = 8_000;

const lastRows: RowsQuery = { range: { start: Number.MAX_SAFE_INTEGER, count: 200 }, toggled: [] };

interface Activity {
  isRouting: boolean;
  isFetching: boolean;
  /** Differs when the app has moved on. */
  state: unknown;
}

/** Our leaving counts as a dropped line, so the recordings wait for the panel that is opened for a screenshot. */
const keepRecordings = `addEventListener('${events.close}', (event) => {
  event.stopImmediatePropagation();
  dispatchEvent(new CustomEvent('${events.disconnect}'));
});`;

async function activityOf(app: AppClient): Promise<Activity> {
  // A feature that this app lacks must not keep the others waiting.
  const optional = <T>(answer: Promise<T>): Promise<T | undefined> => answer.catch(() => undefined);
  const [status, timeline, requests, models] = await Promise.all([
    optional(readFeed(app, 'app.status', {})),
    optional(
      readFeed(app, 'timeline.events', {
        ...lastRows,
        openAll: false,
        search: '',
        hidden: ['action', 'request', 'record', 'render'],
        defaultHooks: false,
      }),
    ),
    optional(
      readFeed(app, 'requests.list', { ...lastRows, search: '', problemsOnly: false, unmasked: false }),
    ),
    optional(readFeed(app, 'data.models', { store: undefined })),
  ]);
  return {
    isRouting: !status || (timeline?.rows.some(({ result }) => result === 'running') ?? false),
    isFetching: requests?.rows.some(({ state }) => state === 'pending') ?? false,
    state: [app.key, status?.url, timeline?.total, requests?.total, models],
  };
}

interface PageState {
  url: string;
  status?: number;
  /** It has loaded, and has nothing that could start an app or lead to one. */
  isInert: boolean;
}

const pageState = `({
  url: location.origin + location.pathname,
  status: performance.getEntriesByType('navigation')[0]?.responseStatus,
  isInert: document.readyState === 'complete' && location.href !== 'about:blank' &&
    !document.querySelector('script, iframe, frame, [onload], meta[http-equiv=refresh i]'),
})`;

/** Nothing while the page is busy or between documents. */
function lookAtPage({ driver }: Session): Promise<PageState | undefined> {
  return within(2_000, driver.inPage<PageState>(pageState), 'The page is busy.').catch(() => undefined);
}

function whyNoApp({ driver, url, timeout }: Session, page: PageState | undefined, missed: boolean): string {
  if (missed) return `${shown(url)} has an Ember app that Emberscope cannot reach.`;
  if (!page) return `${shown(url)} was still too busy to answer after ${timeout} s.`;
  const where = page.url === url.origin + url.pathname ? shown(url) : `${page.url} (where ${shown(url)} led)`;
  if (page.status && page.status >= 400)
    return `There is no Ember app at ${where}: the server answered ${page.status}.`;
  if (page.isInert) return `There is no Ember app at ${where}.`;
  const thrown = driver.firstError();
  if (thrown)
    return `No Ember app started at ${where} within ${timeout} s, and the page threw "${clip(thrown.replace(/\s+/g, ' '), 200)}".`;
  return `No Ember app started at ${where} within ${timeout} s: if it is only slow, raise --timeout.`;
}

/** Opens the page while recording, and waits until its apps have booted and come to rest. */
export async function loadApps(session: Session): Promise<LoadedApps> {
  const { apps, hasUnreachableApp, disconnect } = await connect(session.driver, session.extension);
  const agent = readFileSync(join(session.extension, agentFile), 'utf8');
  await session.driver.runFirst(keepRecordings + recordingScript(agent, recorders));
  const deadline = Date.now() + session.timeout * 1_000;
  await visitInTime(session);

  let last = '';
  let [changedAt, routedAt, liveAt] = [Date.now(), Date.now(), Date.now()];
  for (; ; await sleep(100)) {
    const seen = apps.value;
    if (seen.length === 0) {
      const page = await lookAtPage(session);
      changedAt = routedAt = Date.now();
      if (!page?.isInert) liveAt = Date.now();
      const isOver = Date.now() > deadline || Date.now() - liveAt > 3 * quietTime;
      if (isOver && apps.value.length === 0)
        throw new Error(whyNoApp(session, page, hasUnreachableApp.value));
      continue;
    }
    const activities = await Promise.race([Promise.all(seen.map(activityOf)), whenChanged(apps)]);
    const now = (liveAt = Date.now());
    if (!activities || apps.value.some((app) => !seen.includes(app))) continue;
    const state = JSON.stringify(activities);
    if (activities.some(({ isRouting }) => isRouting)) changedAt = routedAt = now;
    if (state !== last || activities.some(({ isFetching }) => isFetching)) changedAt = now;
    last = state;
    if (now - changedAt >= quietTime) return { apps: seen, caveats: [], disconnect };
    if (now > deadline || now - routedAt > restlessTime) {
      const caveat =
        routedAt === now
          ? `A route was still loading after ${session.timeout} s.`
          : 'The app was still loading data when it was read.';
      return { apps: seen, caveats: [caveat], disconnect };
    }
  }
}

/** An app that has gone, as in a redirect, will never answer. */
function whenChanged(apps: Connection['apps']): Promise<undefined> {
  const before = apps.value;
  return new Promise((done) => {
    const stop = apps.subscribe((now) => {
      if (now.length === before.length && now.every((app, index) => app === before[index])) return;
      stop();
      done(undefined);
    });
  });
}
