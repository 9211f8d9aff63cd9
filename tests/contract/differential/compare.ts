// The differential test: it notes what the agent states, and only then asks the app for the truth.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { limits } from '../../../extension/protocol/limits.ts';
import type { Agent, Page } from '../../support/protocol/index.ts';
import { collectStatements, propertiesQuery, type Statement, statementsIn } from './statements.ts';

const truthScript = readFileSync(new URL('truth.js', import.meta.url), 'utf8');

export interface Comparison {
  differences: string[];
  /** How many stated values were compared, and how many `(...)` were evaluated and then compared. */
  compared: number;
  evaluated: number;
}

const batchSize = 20;

/** Calls in a batch run in order. The batches are paced, because a page may send only so many messages in a second. */
async function inBatches<Item, Result>(items: Item[], call: (item: Item) => Promise<Result>) {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += batchSize) {
    const batch = items.slice(start, start + batchSize);
    const pace = setTimeout((batch.length * 1500) / limits.messagesPerSecond);
    results.push(...(await Promise.all(batch.map(call))));
    await pace;
  }
  return results;
}

/** Reads that change the store come later. In old versions, reading a relationship even fetches its records. */
function turnOf({ path, reader, materialises, value }: Statement) {
  if (reader === 'relationship' || reader === 'member') return 3;
  if (materialises || value.type === 'record') return 2;
  return path.startsWith('service:store') ? 0 : 1;
}

export async function compareWithApp(agent: Agent, page: Page): Promise<Comparison> {
  const statements = await collectStatements(agent);
  const result: Comparison = { differences: [], compared: 0, evaluated: 0 };
  const fetched = new Set<number>();
  await page.evaluate(`void eval(${JSON.stringify(truthScript)})`);

  /** Hands the objects behind the handles to the page, as `Send to console` does. */
  async function fetchObjects(list: Statement[]) {
    const ids = list.flatMap(({ holder, value }) => [
      holder,
      value.type === 'function' ? undefined : value.id,
    ]);
    const missing = [...new Set(ids)].filter((id): id is number => id !== undefined && !fetched.has(id));
    for (const id of missing) fetched.add(id);
    const outcomes = await inBatches(missing, (id) =>
      agent.call('inspector.send', { id }).then(
        () => [id],
        (error) => {
          if (!/garbage-collected|is not (loaded|in the store)/.test(error.message)) throw error;
          return [];
        },
      ),
    );
    const sent = outcomes.flat();
    await page.evaluate(`truth.receive(${JSON.stringify(sent)})`);
  }

  async function check(list: Statement[], counter: 'compared' | 'evaluated') {
    await fetchObjects(list);
    const call = `truth.check(${JSON.stringify(list)}, ${counter === 'evaluated'})`;
    for (const outcome of await page.evaluate<(boolean | string)[]>(call)) {
      if (outcome !== false) result[counter]++;
      if (typeof outcome === 'string') result.differences.push(outcome);
    }
  }

  async function evaluate(holder: number, lazy: Statement[], triesLeft = 2) {
    const feed = agent.watch('inspector.properties', propertiesQuery(holder));
    await feed.latest();
    await inBatches(lazy, ({ key }) => agent.call('inspector.evaluate', { id: holder, key: key! }));
    // A second feed gives a new answer, while the first keeps the results of the evaluations.
    const fresh = agent.watch('inspector.properties', propertiesQuery(holder));
    const { rows, subject } = await fresh.latest();
    const now = statementsIn(
      '',
      holder,
      rows.map((row) => ({ ...row, evaluable: true })),
      subject,
    );
    const results = lazy.flatMap((each) => {
      const value = now.find(({ statement }) => statement.key === each.key)?.statement.value;
      return value ? { ...each, value } : [];
    });
    // A computed property that depends on a clock may be out of date again by now, so it gets another try.
    const outdated = triesLeft > 0 ? results.filter(({ value }) => value.type === 'lazy') : [];
    await check(
      results.filter((each) => !outdated.includes(each)),
      'evaluated',
    );
    fresh.close();
    feed.close();
    if (outdated.length > 0) await evaluate(holder, outdated, triesLeft - 1);
  }

  const known = statements.filter(({ value }) => value.type !== 'lazy');
  for (const turn of [0, 1, 2, 3])
    await check(
      known.filter((each) => turnOf(each) === turn),
      'compared',
    );

  const lazy = statements.filter(({ value, key }) => value.type === 'lazy' && key !== undefined);
  for (const holder of new Set(lazy.map((each) => each.holder)))
    await evaluate(
      holder,
      lazy.filter((each) => each.holder === holder),
    );
  await page.evaluate('truth.stop()');
  return result;
}
