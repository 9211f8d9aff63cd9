import type { RecorderName } from '../../../extension/protocol/recorder.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import { type Agent, inspect } from '../../support/protocol/index.ts';

const recorders: RecorderName[] = ['timeline', 'performance', 'promises', 'deprecations', 'requests'];
const search = '';

/**
 * Opens the feeds that each tab opens, and inspects the first rows of each list. It rejects if any feed
 * answers with an error.
 */
export async function openEveryFeed(agent: Agent, rowsPerList: number) {
  const open: Agent['read'] = (name, query) => agent.watch(name, query).latest();
  const firstOf = <Row>(rows: Row[]) => rows.slice(0, rowsPerList);
  async function inspectFirst(values: (Value | undefined)[]) {
    for (const value of firstOf(values.filter((each) => each?.id !== undefined)))
      (await inspect(agent, value)).close();
  }

  await open('app.status', {});
  for (const name of recorders) await open('recorder.status', { name });

  const views = await open('viewTree.rows', { search, extras: false });
  await inspectFirst(views.rows.map(({ subject }) => subject));

  const routeFilters = { search, currentOnly: false, hideSubstates: true };
  const routes = await open('routes.tree', routeFilters);
  for (const { key } of firstOf(routes.rows)) await open('routes.tree', { ...routeFilters, selected: key });
  await inspectFirst(routes.rows.map(({ route }) => route.value));

  await agent.call('requests.begin', {});
  const { store, models } = await open('data.models', { store: undefined });
  const type = (models.find(({ count }) => count > 0) ?? models.at(0))?.type;
  if (type) {
    const records = await open('data.records', {
      store,
      type,
      search,
      state: undefined,
      sort: undefined,
      unmasked: false,
    });
    await inspectFirst(records.rows.map(({ record }) => record));
    await open('models.details', { store, type });
    await open('models.graph', { store });
    await open('requests.list', { search, problemsOnly: false, unmasked: false });
  }

  const entries = await open('container.entries', { search, showPrivate: false, instantiatedOnly: false });
  for (const { key } of firstOf(entries.rows))
    await open('container.injections', { key, showPrivate: false });
  await inspectFirst(entries.rows.map(({ value }) => value));

  await open('timeline.events', { search, hidden: [], defaultHooks: false });
  await open('waiting.count', {});
  await open('waiting.list', { search, stacks: true });
  await open('problems.all', { memory: [] });
  const deprecations = await open('deprecations.groups', { search });
  for (const { key } of firstOf(deprecations.rows)) await open('deprecations.group', { key });
  await open('promises.chains', { search, state: 'all' });
  await open('performance.passes', {});
  await open('info.summary', { showSecrets: false, version: undefined });
}
