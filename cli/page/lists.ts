// Reads whole lists, where the panel reads only the rows on screen.
import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { Models } from '../../extension/protocol/data.ts';
import { limits } from '../../extension/protocol/limits.ts';
import { problemLimits, type Problems } from '../../extension/protocol/problems.ts';
import type { RouteFilters, RouteTree } from '../../extension/protocol/routes.ts';
import type { Rows, RowsQuery } from '../../extension/protocol/rows.ts';
import type { TimelineFilters, TimelineRow } from '../../extension/protocol/timeline.ts';
import { checkOf } from '../../extension/text/problem.ts';

/** The app reports the total, so an untrusted one could make a list endless. */
const maxPages = 500;

/** The fields other than `rows` are those of the last answer. */
export async function readAllRows<Answer extends Rows>(
  read: (query: RowsQuery) => Promise<Answer>,
): Promise<Answer> {
  const rows: Answer['rows'] = [];
  for (let page = 0; page < maxPages; page++) {
    const answer = await read({
      range: { start: rows.length, count: limits.rows },
      toggled: [],
      openAll: true,
    });
    // A list that has shrunk answers with its last rows, which have been read already.
    if (answer.start === rows.length) rows.push(...answer.rows);
    if (rows.length >= answer.total) return { ...answer, start: 0, rows };
  }
  throw new Error('There are too many.');
}

export function readAllRoutes(app: AppClient, filters?: Partial<RouteFilters>): Promise<RouteTree> {
  return readAllRows((query) =>
    readFeed(app, 'routes.tree', {
      ...query,
      search: '',
      currentOnly: false,
      hideSubstates: false,
      ...filters,
    }),
  );
}

export async function readAllEvents(
  app: AppClient,
  filters?: Partial<TimelineFilters>,
): Promise<TimelineRow[]> {
  const { rows } = await readAllRows((query) =>
    readFeed(app, 'timeline.events', { ...query, search: '', hidden: [], defaultHooks: false, ...filters }),
  );
  return rows;
}

/** Reads the models of each of the app's stores. */
export async function readStores(app: AppClient): Promise<Models[]> {
  const first = await readFeed(app, 'data.models', { store: undefined });
  const others = first.stores.filter((store) => store !== first.store);
  return [first, ...(await Promise.all(others.map((store) => readFeed(app, 'data.models', { store }))))];
}

/** Reads every finding, also those past the panel's limit for a check, in the order of the checks. */
export async function readAllProblems(app: AppClient, memory: string[] = []): Promise<Problems> {
  const problems: Problems['problems'] = [];
  for (let page = 0; page < maxPages; page++) {
    const answer = await readFeed(app, 'problems.all', { memory, skip: page * problemLimits.perCheck });
    problems.push(...answer.problems);
    if (answer.unlisted > 0) continue;
    const names = answer.checks.map(({ name }) => name);
    problems.sort((a, b) => names.indexOf(checkOf(a)) - names.indexOf(checkOf(b)));
    return { ...answer, problems };
  }
  throw new Error('There are too many.');
}

/** Reads the names of the active routes, from `application` down. */
export async function readActiveRoutes(app: AppClient): Promise<string[]> {
  const filters = { search: '', currentOnly: true, hideSubstates: false };
  const { chain } = await readFeed(app, 'routes.tree', {
    ...filters,
    range: { start: 0, count: 0 },
    toggled: [],
  });
  return chain.map(({ name }) => name);
}
