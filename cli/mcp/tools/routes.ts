import type { AppClient } from '../../../extension/client/app-client.ts';
import { readFeed } from '../../../extension/client/read-feed.ts';
import { findEmberVersion } from '../../../extension/protocol/ember-version.ts';
import type { ActiveRoute, Params, RoutePart, RouteRow } from '../../../extension/protocol/routes.ts';
import { isSecretName } from '../../../extension/protocol/secrets.ts';
import { assertOffset, fitting, moreText } from '../../../extension/text/page.ts';
import { nameText, printable, quoted } from '../../../extension/text/quote.ts';
import { type Ids, joinWords, valueText } from '../../../extension/text/values.ts';
import { readAllRoutes } from '../../page/lists.ts';
import type { Context } from '../context.ts';
import { appParameter, defineTool, pageParameters } from '../tool.ts';

const partNames = ['route', 'controller', 'template'] as const;

/** A guessed file says less than the name that the resolver has found. */
const fileOf = ({ spelling, file }: RoutePart): string =>
  nameText(file && file.precision !== 'guess' ? file.path : spelling);

/** Ember gives every route loading and error substates, and an app defines few of them. */
function isWorthListing(row: RouteRow): boolean {
  return row.url !== undefined || !!row.active || partNames.some((part) => row[part].state === 'defined');
}

/** With `isFull`, the line also names the files that Ember looks for and the app lacks. */
function routeLine(row: RouteRow, isFull: boolean): string {
  const parts = partNames.flatMap((name) => {
    const { state } = row[name];
    if (!isFull && (state === 'generated' || state === 'missing')) return [];
    const file = fileOf(row[name]);
    return joinWords(!file.toLowerCase().includes(name) && name, file, state !== 'defined' && `(${state})`);
  });
  return joinWords(
    `${row.active ? '*' : '-'} ${nameText(row.name)}`,
    row.url !== undefined && nameText(row.url),
    row.engine && `(mounts the engine ${nameText(row.engine.name)})`,
    parts.length > 0 && `: ${parts.join(', ')}`,
  ).replace(' : ', ': ');
}

function paramsText(label: string, params: Params): string | undefined {
  // A controller declares many query params, and few of them are set.
  const pairs = params
    .filter(([, { type }]) => type !== 'null' && type !== 'undefined')
    .slice(0, 20)
    .map(
      ([name, value]) => `${nameText(name)}=${valueText(value, undefined, { isSecret: isSecretName(name) })}`,
    );
  return pairs.length > 0 ? `${label} ${pairs.join(' ')}` : undefined;
}

function activeLine({ name, model, params, queryParams }: ActiveRoute, ids: Ids): string {
  const facts = [
    paramsText('params', params),
    paramsText('query', queryParams),
    model.type !== 'undefined' && model.type !== 'null' && `model ${valueText(model, ids)}`,
  ];
  return `  ${joinWords(nameText(name), facts.filter(Boolean).join(', '))}`;
}

async function appLine(context: Context, app: AppClient): Promise<string> {
  const { version, build, url } = await readFeed(app, 'app.status', {});
  const ember = version ?? findEmberVersion(await (await context.tab()).session.driver.scripts());
  const facts = [
    joinWords('Ember', ember && nameText(ember)),
    build,
    url !== undefined && `at ${nameText(url)}`,
  ];
  return `App ${nameText(app.name)}: ${facts.filter(Boolean).join(', ')}`;
}

async function matchLines(app: AppClient, url: string): Promise<(string | undefined)[]> {
  const { path, note, chain, queryParams, nearest } = await readFeed(app, 'routes.testUrl', { url });
  const { rows } = await readAllRoutes(app);
  const lines = chain.map(({ key, name, params }) => {
    const row = rows.find((each) => each.key === key);
    const line = row ? routeLine({ ...row, active: false }, true) : `- ${nameText(name)}`;
    return [line, paramsText('params', params)].filter(Boolean).join('; ');
  });
  const suggestions = nearest.map(({ name, pattern }) => `${nameText(pattern)} (${nameText(name)})`);
  return [
    path !== undefined && chain.length > 0 ? `${nameText(path)} matches:` : undefined,
    ...lines,
    paramsText('Query:', queryParams),
    note && printable(note),
    suggestions.length > 0 ? `Nearest: ${suggestions.join(', ')}` : undefined,
  ];
}

export const routesTool = defineTool({
  name: 'routes',
  title: 'Routes',
  description:
    "Lists the app's routes with their URLs and files, and the active chain with its params and models. With url, says which routes that URL matches, without going there.",
  parameters: {
    url: { type: 'string', description: 'A path or URL to match, such as /posts/1' },
    search: {
      type: 'string',
      description: 'Part of a name, URL or file. Also shows the files that Ember looks for and the app lacks',
    },
    ...pageParameters,
    ...appParameter,
  },
  async run(context, { url, search, offset = 0, limit, app: choice }) {
    const app = await context.app(choice);
    if (url !== undefined) return matchLines(app, url);
    const tree = await readAllRoutes(app, { search: search ?? '' });
    if (!tree.started)
      return [await appLine(context, app), 'Its router has not started, so it has no routes yet.'];
    const rows = tree.rows.filter((row) => !row.context && isWorthListing(row));
    assertOffset(offset, rows.length);
    const lines = fitting(rows.slice(offset, limit && offset + limit).map((row) => routeLine(row, !!search)));
    const isOverview = offset === 0 && !search;
    const ids = context.ids.for(app);
    return [
      ...(isOverview
        ? [await appLine(context, app), 'Active:', ...tree.chain.map((route) => activeLine(route, ids))]
        : []),
      rows.length === 0
        ? `No route matches ${quoted(search ?? '')}.`
        : `Routes (* active), with ${search ? 'their route, controller and template' : 'the files that the app defines'}:`,
      ...lines,
      ...moreText({ offset, shown: lines.length, total: rows.length }, 'routes', 'search'),
      tree.caveat && printable(tree.caveat),
    ];
  },
});
