import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AppClient } from '../../extension/client/app-client.ts';
import { events } from '../../extension/protocol/events.ts';
import { type RecorderName, recordingScript } from '../../extension/protocol/recorder.ts';
import { agentFile } from '../../extension/protocol/transport.ts';
import { connect, type Connection } from '../connect.ts';
import { navigateToApp, type Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { within } from '../until.ts';
import { readActivity } from './activity.ts';
import { explainMissingApp, readPageState } from './page-state.ts';

export interface LoadedApps extends Pick<Connection, 'disconnect'> {
  apps: AppClient[];
  caveats: string[];
}

/** Half of the Problems checks read these recordings. */
const recorders: RecorderName[] = ['timeline', 'requests'];

/** The apps have settled when nothing has been pending or has changed for this long. */
const settleMs = 1_000;
/** An app that polls never settles, so it is read this long after its last transition. */
const maxWaitAfterRoutingMs = 8_000;
/** A page with no script is given up on after this long, without waiting for --timeout. */
const staticPageTimeoutMs = 3_000;

/** Makes our disconnect look like a lost connection, so that the agent keeps its recordings for the screenshot's panel. */
const keepRecordings = `addEventListener('${events.close}', (event) => {
  event.stopImmediatePropagation();
  dispatchEvent(new CustomEvent('${events.disconnect}'));
});`;

/** Resolves when an app appears or goes. One that has gone, as in a redirect, will never answer. */
function whenAppsChange(apps: Connection['apps']): Promise<undefined> {
  const before = apps.value;
  return new Promise((resolve) => {
    const unsubscribe = apps.subscribe((current) => {
      if (current.length === before.length && current.every((app, index) => app === before[index])) return;
      unsubscribe();
      resolve(undefined);
    });
  });
}

/** Opens the page while recording, and waits until its apps have booted and settled. */
export async function loadApps(session: Session): Promise<LoadedApps> {
  const { driver, extension, url, timeoutSeconds } = session;
  const { apps, hasUnreachableApp, disconnect } = await connect(driver, extension);
  const agent = readFileSync(join(extension, agentFile), 'utf8');
  await driver.addInitScript(keepRecordings + recordingScript(agent, recorders));
  const deadline = Date.now() + timeoutSeconds * 1_000;
  await within(
    timeoutSeconds * 1_000,
    navigateToApp(session),
    `${printableUrl(url)} did not load within ${timeoutSeconds} s: if it is only slow, raise --timeout.`,
  );

  let lastState = '';
  let changedAt = Date.now();
  let routingAt = Date.now();
  let staticSince = Date.now();
  for (; ; await sleep(100)) {
    const currentApps = apps.value;
    if (currentApps.length === 0) {
      const page = await readPageState(session);
      changedAt = routingAt = Date.now();
      if (!page?.isStatic) staticSince = Date.now();
      const hasTimedOut = Date.now() > deadline || Date.now() - staticSince > staticPageTimeoutMs;
      if (hasTimedOut && apps.value.length === 0)
        throw new Error(explainMissingApp(session, page, hasUnreachableApp.value));
      continue;
    }
    const activities = await Promise.race([Promise.all(currentApps.map(readActivity)), whenAppsChange(apps)]);
    const now = (staticSince = Date.now());
    if (!activities || apps.value.some((app) => !currentApps.includes(app))) continue;
    const state = JSON.stringify(activities);
    if (activities.some(({ isRouting }) => isRouting)) changedAt = routingAt = now;
    if (state !== lastState || activities.some(({ isFetching }) => isFetching)) changedAt = now;
    lastState = state;
    if (now - changedAt >= settleMs) return { apps: currentApps, caveats: [], disconnect };
    if (now > deadline || now - routingAt > maxWaitAfterRoutingMs) {
      const caveat =
        routingAt === now
          ? `A route was still loading after ${timeoutSeconds} s.`
          : 'The app was still loading data when it was read.';
      return { apps: currentApps, caveats: [caveat], disconnect };
    }
  }
}
