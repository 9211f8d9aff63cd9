import { aligned, printable } from '../terminal.ts';
import type { Report, ReportedApp, ReportedPart, ReportedRoute } from './format.ts';

/** A title over its lines, or over "none". */
const section = (title: string, lines: string[]): string[] => [
  title,
  ...(lines.length > 0 ? lines : ['  none']),
  '',
];

const indented = (line: string): string => `  ${line}`;

function heading(
  { name, root, frame, ember, build, url, caveats, failures }: ReportedApp,
  isAlone: boolean,
): string[] {
  const title = ['App', name, !isAlone && root && `in ${root}`, frame && `(iframe ${frame})`]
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

/** Ember offers every route loading and error substates, and an app writes few of them. */
function isWritten({ url, active, route, controller, template }: ReportedRoute): boolean {
  return url !== null || active || [route, controller, template].some(({ state }) => state === 'defined');
}

function routeTable({ routes }: ReportedApp): string[] {
  const rows = routes
    .filter(isWritten)
    .map((each) => [...nameAndUrl(each), ...[each.route, each.controller, each.template].map(partText)]);
  return rows.length > 0 ? aligned([['  NAME', 'URL', 'ROUTE', 'CONTROLLER', 'TEMPLATE'], ...rows]) : [];
}

function modelRows({ models }: ReportedApp): string[][] {
  const hasSeveralStores = models.some(({ store }) => store !== models[0]?.store);
  return models.map(({ name, count, store }) => [
    indented(name),
    count.toLocaleString('en'),
    hasSeveralStores ? `in ${store}` : '',
  ]);
}

function problemLines({ problems }: ReportedApp): string[] {
  return problems.flatMap(({ severity, check, what, why, change }) => [
    `  ${severity}: ${what} [${check}]`,
    `    Why: ${why}`,
    `    Change: ${change}`,
  ]);
}

/** Every line passes here, so no page text reaches the terminal as a control code. */
function textOf({ apps, caveats }: Report, contents: (app: ReportedApp) => string[]): string {
  const lines = apps.flatMap((app) => [...heading(app, apps.length === 1), ...contents(app)]);
  return [...lines, ...caveats].map(printable).join('\n').trimEnd();
}

export function reportText(report: Report): string {
  return textOf(report, (app) => [
    ...section('Routes (* active)', routeTable(app)),
    ...section('Models', aligned(modelRows(app))),
    ...section('Problems', problemLines(app)),
  ]);
}

/** What goes with a screenshot: which apps there are and, in place of a window, what fits a terminal. */
export function summaryText(report: Report, extent: 'apps' | 'contents'): string {
  if (extent === 'apps') return textOf(report, () => []);
  return textOf(report, (app) => [
    ...section('Routes (* active)', aligned(app.routes.filter(({ url }) => url !== null).map(nameAndUrl))),
    ...section(
      'Records',
      modelRows(app).map((row) => row.join(' ').trimEnd()),
    ),
  ]);
}
