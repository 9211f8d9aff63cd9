import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { events } from '../../../extension/protocol/events.ts';
import { agentFile } from '../../../extension/protocol/transport.ts';
import type { WaitFilters, WaitKind, WaitRow } from '../../../extension/protocol/waiting.ts';
import type { Agent, App, Page } from '../../support/protocol/index.ts';
import { extensionFolder } from '../../support/run-settings.ts';

const lineOf = ({ name, detail }: WaitRow) => `${name} | ${detail}`;

export function watchWaiting(agent: Agent, filters: Partial<WaitFilters> = {}) {
  const feed = agent.watch('waiting.list', { search: '', ...filters });
  const rows = async (kind: WaitKind) => (await feed.latest()).rows.filter((row) => row.kind === kind);
  return {
    ...feed,
    rows,
    /** Returns a function that gives each row of a kind as `name | detail`. */
    lines: (kind: WaitKind) => async () => (await rows(kind)).map(lineOf),
    state: async () => (await feed.latest()).settled.state,
  };
}

/** Ends the agent, runs `work` while nothing watches, and starts a new agent, as opening the panel later would. */
export function beforeThePanelOpens(agent: Agent, page: Page, work: () => Promise<unknown>) {
  return agent.waitForNewApp(async () => {
    await page.evaluate(`dispatchEvent(new CustomEvent('${events.close}'))`);
    await work();
    await page.evaluate(`${readFileSync(join(extensionFolder, agentFile), 'utf8')};
      dispatchEvent(new CustomEvent('${events.open}'))`);
  });
}

/** Makes the server wait. `arrived` resolves once it has a request, and `release` lets the app's own API answer. */
export function holdResponses(app: App, path: string | RegExp, method = 'GET') {
  let release!: () => void;
  let onArrival!: () => void;
  const released = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
  const arrived = new Promise<void>((resolve) => (onArrival = resolve));
  app.mock(method, path, () => (onArrival(), released));
  return { arrived, release };
}
