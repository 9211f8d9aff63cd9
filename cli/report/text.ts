import { plural } from '../../extension/text/plural.ts';
import { alignColumns, printable } from '../terminal.ts';
import type { Crawl, Report, ReportedApp, ReportedPart, ReportedRoute, SkippedRoute } from './format.ts';

const section = (title: string, lines: string[]): string[] => [
  title,
  ...(lines.length > 0 ? lines : ['  none']),
  '',
];

const indented = (line: string): string => `  ${line}`;

function heading(
  { name, root, frame, ember, build, url, caveats, failures }: ReportedApp,
  isOnlyApp: boolean,
): string[] {
  const title = ['App', name, !isOnlyApp && root && `in ${root}`, frame && `(iframe ${frame})`]
    .filter(Boolean)
    .join(' ');
  const facts = [`Ember ${ember ?? ''}`.trim(), build, url].filter(Boolean).join(' · ');
  return section(title, [facts, ...caveats, ...failures].map(indented));
}

function nameAndUrl({ active, depth, name, url }: ReportedRoute): string[] {
  return [`${active ? '*' : ' '} ${'  '.repeat(depth)}${name}`, url ?? ''];
}

const partText = ({ name, state }: ReportedPart): string =>
  state === 'defined' ? name : `${name} (${state})`;

/** Ember gives every route loading and error substates, and an app defines few of them. */
function isWorthListing({ url, active, route, controller, template }: ReportedRoute): boolean {
  return url !== null || active || [route, controller, template].some(({ state }) => state === 'defined');
}

function routeTable({ routes }: ReportedApp): string[] {
  const rows = routes
    .filter(isWorthListing)
    .map((each) => [...nameAndUrl(each), ...[each.route, each.controller, each.template].map(partText)]);
  return rows.length > 0 ? alignColumns([['  NAME', 'URL', 'ROUTE', 'CONTROLLER', 'TEMPLATE'], ...rows]) : [];
}

function modelRows({ models }: ReportedApp): string[][] {
  const hasSeveralStores = models.some(({ store }) => store !== models[0]?.store);
  return models.map(({ name, count, store }) => [
    indented(name),
    count.toLocaleString('en'),
    hasSeveralStores ? `in ${store}` : '',
  ]);
}

function problemLines({ problems, ignored = [] }: ReportedApp): string[] {
  const lines = problems.flatMap(({ severity, check, key, what, why, change, where, url }) => [
    `  ${severity}: ${what} [${check}]`,
    `    Why: ${why}`,
    `    Change: ${change}`,
    ...(where ? [`    Where: ${where}`] : []),
    ...(url ? [`    URL: ${url}`] : []),
    `    Key: ${key}`,
  ]);
  return ignored.length > 0
    ? [...lines, `  ${plural(ignored.length, 'finding')} left out by --ignore`]
    : lines;
}

const skipReasons: Record<SkippedRoute['reason'], string> = {
  logout: 'named like a logout',
  '--skip': 'given by --skip',
  'no link': 'no link to it was found',
  unreachable: 'its URL does not lead to it',
  limit: 'the crawl reached its limit',
  failure: 'the crawl ended early',
};

function crawlSections({ pages, skipped }: Crawl): string[] {
  const visited = pages.map(({ outcome, route, url, detail }) => [
    indented(outcome),
    route,
    url,
    detail ?? '',
  ]);
  const others = skipped.map(({ route, url, reason }) => [indented(route), url, skipReasons[reason]]);
  return [
    ...section(`Crawled ${plural(pages.length, 'page')}`, alignColumns(visited)),
    ...(others.length > 0 ? section('Not crawled', alignColumns(others)) : []),
  ];
}

function waitingSection({ waiting }: ReportedApp): string[] {
  if (!waiting) return [];
  const { summary, rows, total } = waiting;
  const table = rows.map(({ holdsSettled, kind, name, detail, leftMs }) => [
    `${holdsSettled ? '*' : ' '} ${kind}`,
    name,
    leftMs === null ? detail : `${detail} · ${Math.ceil(leftMs / 1_000)} s left`,
  ]);
  const more = total > rows.length ? [`  and ${(total - rows.length).toLocaleString('en')} more`] : [];
  const title = rows.some(({ holdsSettled }) => holdsSettled) ? 'Waiting (* holds settled())' : 'Waiting';
  return section(title, [indented(summary), ...alignColumns(table), ...more]);
}

/** What ran is listed only when nothing was found, to say what that is worth. What could not run always is. */
function checkSections({ checks, problems }: ReportedApp): string[] {
  const ran = checks
    .filter(({ unavailable }) => unavailable === null)
    .map(({ name, title }) => `  ${title} [${name}]`);
  const others = checks.flatMap(({ name, title, unavailable }) =>
    unavailable === null ? [] : `  ${title} [${name}]: ${unavailable}`,
  );
  return [
    ...(problems.length === 0 && ran.length > 0 ? section('Checked', ran) : []),
    ...(others.length > 0 ? section('Not checked', others) : []),
  ];
}

/** Every line is escaped here, so that no page text reaches the terminal as a control code. */
function formatApps({ apps, caveats }: Report, contents: (app: ReportedApp) => string[]): string {
  const lines = apps.flatMap((app) => [...heading(app, apps.length === 1), ...contents(app)]);
  return [...lines, ...caveats].map(printable).join('\n').trimEnd();
}

export function reportText(report: Report): string {
  return formatApps(report, (app) => [
    ...section('Routes (* active)', routeTable(app)),
    ...section('Models', alignColumns(modelRows(app))),
    ...waitingSection(app),
    ...(report.crawl && app === report.apps[report.crawl.app] ? crawlSections(report.crawl) : []),
    ...section('Problems', problemLines(app)),
    ...checkSections(app),
  ]);
}

/** Returns the text that is printed with a screenshot. It names the apps, and `contents` adds their routes and record counts. */
export function summaryText(report: Report, detail: 'apps' | 'contents'): string {
  if (detail === 'apps') return formatApps(report, () => []);
  return formatApps(report, (app) => [
    ...section(
      'Routes (* active)',
      alignColumns(app.routes.filter(({ url }) => url !== null).map(nameAndUrl)),
    ),
    ...section(
      'Records',
      modelRows(app).map((row) => row.join(' ').trimEnd()),
    ),
  ]);
}
