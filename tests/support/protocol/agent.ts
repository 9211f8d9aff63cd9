import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../../cli/until.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { readFeed } from '../../../extension/client/read-feed.ts';
import type { FeedName, Input, Output } from '../../../extension/protocol/contract.ts';
import { limits } from '../../../extension/protocol/limits.ts';
import { type RecorderName, recordingScript } from '../../../extension/protocol/recorder.ts';
import type { RowsQuery } from '../../../extension/protocol/rows.ts';
import { agentFile, type Outcome } from '../../../extension/protocol/transport.ts';
import { extensionFolder, waitTimeoutMs } from '../run-settings.ts';
import type { ProtocolBrowser } from './browser.ts';

/** A query that may leave out the range and the toggled rows. It then asks for as many rows as one answer holds. */
export type Query<Name extends FeedName> = Omit<Input<Name>, keyof RowsQuery> & Partial<RowsQuery>;

/** A feed that stays open until the test ends, as it would while its view shows. */
export interface OpenFeed<Name extends FeedName> {
  /** The newest answer that the agent has sent. It waits for the first one, and rejects if that is an error. */
  latest(): Promise<Output<Name>>;
  /** Changes part of the query. `latest` gives the old answer until the new one arrives, so poll it. */
  setQuery(changes: Partial<Input<Name>>): void;
  close(): void;
}

const allRows: RowsQuery = { range: { start: 0, count: limits.rows }, toggled: [] };

function openFeed<Name extends FeedName>(
  app: AppClient,
  name: Name,
  firstQuery: Query<Name>,
): OpenFeed<Name> {
  let query = { ...allRows, ...firstQuery } as unknown as Input<Name>;
  let outcome: Outcome<Output<Name>> | undefined;
  const watch = app.watch(name, query, (next) => (outcome = next));
  return {
    async latest() {
      const newest = await until(`the first answer of ${name}`, () => outcome, waitTimeoutMs, 2);
      if (newest.error !== undefined) throw new Error(newest.error);
      return newest.answer as Output<Name>;
    },
    setQuery: (changes) => watch.setQuery((query = { ...query, ...changes })),
    close: watch.close,
  };
}

export type Agent = ReturnType<typeof createAgent>;

/** The agent in the page, as a test talks to it through the panel's own client. */
export function createAgent({ connection, page, withInitScript }: ProtocolBrowser) {
  const feeds: { close(): void }[] = [];
  let chosen: AppClient | undefined;

  function client() {
    const app = chosen ?? connection.apps.value[0];
    if (!app) throw new Error('The agent reports no app.');
    return app;
  }

  function closeFeeds() {
    for (const feed of feeds.splice(0)) feed.close();
  }

  /** Runs `navigate`, which loads or boots an app, and waits until the agent reports an app that it had not before. */
  async function waitForNewApp(navigate: () => Promise<unknown>) {
    const before = connection.apps.value;
    closeFeeds();
    await navigate();
    connection.attach();
    const findNew = () => connection.apps.value.find((app) => !before.includes(app));
    chosen = await until('the agent to report the app', findNew, 3 * waitTimeoutMs, 5);
  }

  /** Does what the panel's "Reload and record" does, around any navigation. */
  function recordBoot(names: RecorderName[], navigate: () => Promise<unknown>) {
    const script = recordingScript(readFileSync(join(extensionFolder, agentFile), 'utf8'), names);
    return withInitScript(script, navigate);
  }

  return {
    connection,
    /** Every app that the agent reports now. */
    apps: () => connection.apps.value,
    /** Directs later requests to this app. Otherwise they go to the one that was opened last. */
    choose: (app: AppClient) => void (chosen = app),
    call: ((name, input) => client().call(name, input)) as AppClient['call'],
    /** A feed's first answer. Use `watch` to assert that a change arrives without being asked for. */
    read: <Name extends FeedName>(name: Name, query: Query<Name>) =>
      readFeed(client(), name, { ...allRows, ...query } as unknown as Input<Name>),
    watch<Name extends FeedName>(name: Name, query: Query<Name>) {
      const feed = openFeed(client(), name, query);
      feeds.push(feed);
      return feed;
    },
    record: (name: RecorderName, command: 'start' | 'stop' | 'clear' = 'start') =>
      client().call('recorder.control', { name, command }),
    /** Reloads as the user would, with the panel open. */
    reload: () => waitForNewApp(() => page.reload()),
    reloadAndRecord: (...names: RecorderName[]) =>
      waitForNewApp(() => recordBoot(names, () => page.reload())),
    recordBoot,
    waitForNewApp,
    closeFeeds,
  };
}
