import type { Params, RoutePart, RouteRow } from '../../../extension/protocol/routes.ts';
import type { Agent, Page } from '../../support/protocol/index.ts';

/** The filters with which the Routes tab opens. */
const defaultFilters = { search: '', currentOnly: false, hideSubstates: true };

export const describePart = ({ spelling, doubtful, state }: RoutePart) =>
  `${spelling}${doubtful ? '?' : ''} ${state}`;

/** A row's URL, route, controller and template. */
export const cellsOf = (row: RouteRow | undefined) =>
  row ? [row.url, ...[row.route, row.controller, row.template].map(describePart)] : [];

/** The previews of the params' values, by name. */
export const paramTexts = (params: Params) =>
  Object.fromEntries(params.map(([name, { text }]) => [name, text]));

/** Watches the route tree until the test ends. */
export function watchRoutes(agent: Agent, filters: Partial<typeof defaultFilters> = {}) {
  const feed = agent.watch('routes.tree', { ...defaultFilters, ...filters });
  const rows = async () => (await feed.latest()).rows;
  const row = async (name: string) => (await rows()).find((each) => each.name === name);
  return {
    ...feed,
    rows,
    row,
    cells: async (name: string) => cellsOf(await row(name)),
    names: async () => (await rows()).map(({ name }) => name),
    activeNames: async () => (await rows()).filter(({ active }) => active).map(({ name }) => name),
    /** The query params of the whole active chain. */
    queryParams: async () => paramTexts((await feed.latest()).chain.flatMap((route) => route.queryParams)),
  };
}

/** Searches for a route by its name, and gives its row. */
export async function findRoute(agent: Agent, name: string) {
  const { rows } = await agent.read('routes.tree', { ...defaultFilters, search: name });
  return rows.find((row) => row.name === name);
}

export async function testUrl(agent: Agent, url: string) {
  const result = await agent.read('routes.testUrl', { url });
  return {
    ...result,
    names: result.chain.map(({ name }) => name),
    params: paramTexts(result.chain.flatMap(({ params }) => params)),
  };
}

export const visit = (page: Page, url: string) => page.evaluate(`fixture.visit(${JSON.stringify(url)})`);
