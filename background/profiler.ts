// Runs the Ember tracks in a tab for as long as Chrome's Performance panel records it, with or without our panel.
import browser, { type Runtime } from 'webextension-polyfill';
import { events } from '../extension/protocol/events.ts';
import {
  type FromProfiler,
  profilerFile,
  profilerPort,
  type ToProfiler,
} from '../extension/protocol/profiler.ts';
import { agentFile, ports } from '../extension/protocol/transport.ts';
import { hostPatternOf, setProfilerPatterns } from './boot-scripts.ts';
import { logUnlessExpected } from './errors.ts';
import { inject } from './injection.ts';
import { runsEmber } from './toolbar.ts';

/** The last message of each DevTools page. */
const inspected = new Map<Runtime.Port, FromProfiler>();
let pendingSteps = Promise.resolve();

const recordings = (): FromProfiler[] => [...inspected.values()].filter(({ type }) => type === 'start');
const isRecording = (tabId: number): boolean => recordings().some((each) => each.tabId === tabId);

/** Steps run in order, so that a short recording cannot stop before it has started. */
function enqueue(step: () => Promise<unknown>): void {
  pendingSteps = pendingSteps.then(step).then(() => {}, logUnlessExpected);
}

const updateBootScripts = (): Promise<void> =>
  setProfilerPatterns(recordings().flatMap(({ hostPatterns }) => hostPatterns));

function startInFrames(tabId: number, frameIds: number[]): Promise<void> {
  return inject({ tabId, frameIds }, [profilerFile, agentFile], 'MAIN');
}

async function start(tabId: number): Promise<void> {
  if (!(await runsEmber(tabId))) return;
  const frames = await browser.scripting.executeScript({
    target: { tabId, allFrames: true },
    func: () => document.getElementsByClassName('ember-application').length > 0,
    injectImmediately: true,
  });
  const frameIds = frames.filter(({ result }) => result === true).map(({ frameId }) => frameId);
  // An app that has not booted yet has marked no element.
  await startInFrames(tabId, frameIds.length > 0 ? frameIds : [0]);
}

/** A script cannot be registered for one tab, so other tabs that loaded a page of these hosts have the tracks too. */
async function stop({ tabId, hostPatterns }: FromProfiler): Promise<void> {
  await updateBootScripts();
  const others = hostPatterns.length > 0 ? await browser.tabs.query({ url: hostPatterns }) : [];
  const tabIds = new Set(others.flatMap(({ id }) => id ?? []));
  if (await runsEmber(tabId).catch(logUnlessExpected)) tabIds.add(tabId);
  // These are not awaited, because a tab that is frozen or paused would hold up the next recording.
  for (const id of [...tabIds].filter((each) => !isRecording(each)))
    browser.scripting
      .executeScript({
        target: { tabId: id, allFrames: true },
        func: (type: string) => void dispatchEvent(new Event(type)),
        args: [events.stopProfiling],
        injectImmediately: true,
      })
      .catch(logUnlessExpected);
}

function reportHost(tabId: number, url: string | undefined): void {
  const hostPattern = hostPatternOf(url ?? '');
  for (const [port, message] of inspected)
    if (hostPattern && message.tabId === tabId) port.postMessage({ hostPattern } satisfies ToProfiler);
}

async function reportCurrentHost(tabId: number): Promise<void> {
  if (await runsEmber(tabId)) reportHost(tabId, (await browser.tabs.get(tabId)).url);
}

function acceptDevTools(port: Runtime.Port): void {
  port.onMessage.addListener((received) => {
    const message = received as FromProfiler;
    inspected.set(port, message);
    if (message.type === 'idle') enqueue(() => reportCurrentHost(message.tabId));
    else if (message.type === 'stop') enqueue(() => stop(message));
    else enqueue(() => Promise.all([updateBootScripts(), start(message.tabId)]));
  });
  port.onDisconnect.addListener(() => {
    const message = inspected.get(port);
    inspected.delete(port);
    if (message?.type === 'start') enqueue(() => stop(message));
  });
}

function handleConnection(port: Runtime.Port): void {
  const { tab, frameId = 0, url } = port.sender ?? {};
  if (port.name === profilerPort && url?.startsWith(browser.runtime.getURL(''))) return acceptDevTools(port);
  // A frame connects when it has found Ember.
  const tabId = port.name === ports.frame ? tab?.id : undefined;
  if (tabId === undefined) return;
  if (isRecording(tabId)) enqueue(() => startInFrames(tabId, [frameId]));
  reportHost(tabId, url);
}

export function installProfiler(): void {
  browser.runtime.onConnect.addListener(handleConnection);
  // A recording may have ended while the worker was stopped.
  enqueue(updateBootScripts);
}
