// What followed an action: where the app is now, what it did on the way, and what has gone wrong since.
import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { TimelineRow } from '../../extension/protocol/timeline.ts';
import { fitting } from '../../extension/text/page.ts';
import { plural } from '../../extension/text/plural.ts';
import { problemText } from '../../extension/text/problem.ts';
import { nameText } from '../../extension/text/quote.ts';
import { joinWords } from '../../extension/text/values.ts';
import { readActiveRoutes, readAllEvents } from '../page/lists.ts';
import type { LivePage } from '../page/live-page.ts';
import { MissingAppError, type Rest } from '../page/rest.ts';
import { type Context, frozenMessage } from './context.ts';
import {
  condensed,
  eventLines,
  eventsSince,
  logLines,
  type SeenEvents,
  seenIn,
  withoutRows,
} from './event-text.ts';
import { bySeverity } from './tools/problems.ts';

interface Before {
  events: Map<AppClient, SeenEvents>;
  /** A finding keeps its key after a reload, so this holds the app's name and not its client. */
  problems: Set<string>;
  logPosition: number;
}

/** Clients give up on a call after a minute, and the rest of the call needs some of that. */
const maxActionSeconds = 15;
const maxEventsLength = 2_500;
const maxProblemsLength = 4_000;

const unrest = {
  resting: undefined,
  routing: 'The transition has not ended: waiting shows what holds it.',
  fetching: 'The app has not come to rest, because requests or timers go on: waiting shows them.',
};

const readEvents = (app: AppClient): Promise<TimelineRow[]> => readAllEvents(app, { hidden: ['render'] });

/** The hooks that went well, and the actions that the router sends on each transition, are left to `timeline`. */
function isRoutine({ kind, title, tone, result }: TimelineRow): boolean {
  const isRouters =
    ['hook', 'substate'].includes(kind) ||
    (kind === 'action' && /^((will|did)Transition|loading)$/.test(title));
  return isRouters && result !== 'running' && tone !== 'error';
}

async function observe(context: Context, page: LivePage): Promise<Before> {
  const before: Before = { events: new Map(), problems: new Set(), logPosition: 0 };
  for (const app of page.apps) {
    before.events.set(app, seenIn(await readEvents(app)));
    for (const { key } of (await context.problems(app)).problems) before.problems.add(`${app.name} ${key}`);
  }
  return { ...before, logPosition: page.session.driver.log.position() };
}

async function whereLine(app: AppClient, isNamed: boolean): Promise<string> {
  const { url } = await readFeed(app, 'app.status', {});
  const route = (await readActiveRoutes(app)).at(-1);
  return `${joinWords(isNamed ? `App ${nameText(app.name)} is` : 'Now', url === undefined ? 'at no URL' : `at ${nameText(url)}`)}${route ? `, in the route ${nameText(route)}` : ''}.`;
}

async function problemLines(context: Context, app: AppClient, before: Before): Promise<string[]> {
  const { problems } = await context.problems(app);
  const added = bySeverity(problems.filter(({ key }) => !before.problems.has(`${app.name} ${key}`)));
  if (added.length === 0)
    return [`No new problems${problems.length > 0 ? `, and ${problems.length} from before` : ''}.`];
  const texts = fitting(
    added.slice(0, 20).map((problem) => problemText(problem, context.ids.for(app))),
    maxProblemsLength,
  );
  const omitted = added.length - texts.length;
  return [
    `${plural(added.length, 'new problem')}:`,
    ...texts,
    ...(omitted > 0 ? [`problems lists the other ${omitted}.`] : []),
  ];
}

async function report(
  context: Context,
  page: LivePage,
  { apps, state }: Rest,
  before: Before,
): Promise<string[]> {
  if (state === 'frozen') throw new Error(frozenMessage);
  const lines: string[] = [];
  const closingLines: string[] = [];
  const allRows: TimelineRow[] = [];
  for (const app of apps) {
    const rows = eventsSince(await readEvents(app), before.events.get(app));
    allRows.push(...rows);
    const events = withoutRows(condensed(rows), isRoutine);
    const shown = fitting(eventLines(events.slice(0, 100), context.ids.for(app)), maxEventsLength);
    lines.push(await whereLine(app, apps.length > 1 || !before.events.has(app)), ...shown);
    if (shown.length < events.length)
      lines.push(`timeline lists the other ${plural(events.length - shown.length, 'event')}.`);
    closingLines.push(...(await problemLines(context, app, before)));
  }
  const logged = logLines(
    page.session.driver.log.since(before.logPosition),
    allRows,
    (await page.location()).origin,
  );
  const isQuiet = lines.length === apps.length && logged.length === 0;
  return [
    ...lines,
    ...logged,
    ...(isQuiet ? ['No transition, request or record change followed.'] : []),
    ...(unrest[state] ? [unrest[state]] : []),
    ...new Set(closingLines),
  ];
}

export async function actAndReport(
  context: Context,
  page: LivePage,
  action: () => Promise<unknown>,
): Promise<string[]> {
  const before = await observe(context, page);
  let rest: Rest;
  try {
    rest = await page.act(action, Math.min(maxActionSeconds, page.session.timeoutSeconds));
  } catch (error) {
    // The action itself has succeeded, and may be one step of a login.
    if (error instanceof MissingAppError) return [await context.explainNoApp(page)];
    throw error;
  }
  context.noteApps(rest.apps, { isExpected: false });
  return report(context, page, rest, before);
}

/** Without a URL, it loads the one that the server was started with. */
export async function loadAndReport(
  context: Context,
  page: LivePage,
  url: URL | undefined,
): Promise<string[]> {
  const before = await observe(context, page);
  const rest = await context.load(page, url);
  return [
    before.events.size > 0 ? 'Loaded the page afresh, so earlier ids have expired.' : 'Loaded the page.',
    ...(await report(context, page, rest, before)),
  ];
}
