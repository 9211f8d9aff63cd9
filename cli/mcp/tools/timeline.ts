import type { AppClient } from '../../../extension/client/app-client.ts';
import { readFeed } from '../../../extension/client/read-feed.ts';
import { assertOffset, fitting, moreText } from '../../../extension/text/page.ts';
import { plural } from '../../../extension/text/plural.ts';
import { printable, quoted } from '../../../extension/text/quote.ts';
import type { PageLog } from '../../browsers/page-log.ts';
import { readAllEvents } from '../../page/lists.ts';
import { condensed, eventLines, eventsSince, logLines, type SeenEvents, seenIn } from '../event-text.ts';
import { appParameter, defineTool, pageParameters } from '../tool.ts';

/** What the last call reported. A reloaded page has a new client, and so starts again from its boot. */
const seenEvents = new WeakMap<AppClient, SeenEvents>();
const logPositions = new WeakMap<PageLog, number>();

async function gapLines(app: AppClient): Promise<string[]> {
  const { active, dropped, gaps } = await readFeed(app, 'recorder.status', { name: 'timeline' });
  return [
    ...(active
      ? []
      : ['Nothing is being recorded, because the boot was missed: call visit with reload: true.']),
    ...(dropped > 0
      ? [`The recording is full, and has dropped its oldest ${plural(dropped, 'event')}.`]
      : []),
    ...gaps.map(printable),
  ];
}

export const timelineTool = defineTool({
  name: 'timeline',
  title: 'Timeline',
  description:
    'Shows what the app has done since the last call of this tool: transitions and their hooks, actions, requests, record changes and renders, each indented under its cause. The first call starts at the boot.',
  parameters: {
    all: { type: 'boolean', description: 'List everything since the page loaded' },
    search: {
      type: 'string',
      description:
        'Words in an event, such as a route, an action or a URL. It covers everything since the page loaded',
    },
    ...pageParameters,
    ...appParameter,
  },
  async run(context, { all, search, offset, limit, app: choice }) {
    const app = await context.app(choice);
    const ids = context.ids.for(app);
    const rows = condensed(await readAllEvents(app, { search: search ?? '' }));
    const gaps = await gapLines(app);

    if (all || search !== undefined || offset !== undefined) {
      const start = offset ?? 0;
      assertOffset(start, rows.length);
      const lines = fitting(eventLines(rows.slice(start, start + (limit ?? 200)), ids));
      return [
        rows.length === 0 &&
          (search ? `No event has ${quoted(search)} in it.` : 'Nothing has been recorded.'),
        ...lines,
        ...moreText({ offset: start, shown: lines.length, total: rows.length }, 'events', 'search'),
        ...gaps,
      ];
    }

    const page = await context.tab();
    const { log } = page.session.driver;
    const seen = seenEvents.get(app);
    const events = eventsSince(rows, seen);
    const logged = logLines(log.since(logPositions.get(log) ?? 0), rows, (await page.location()).origin);
    seenEvents.set(app, seenIn(rows));
    logPositions.set(log, log.position());
    // The newest events matter most, so those are the ones that stay.
    const lines = fitting(eventLines(events.slice(-(limit ?? 200)), ids).toReversed()).toReversed();
    const omitted = events.length - lines.length;
    const firstIndex = events[0] ? rows.indexOf(events[0]) : 0;
    const since = seen ? 'the last call' : 'the page loaded';
    return [
      events.length + logged.length === 0 ? `Nothing was recorded since ${since}.` : `Since ${since}:`,
      omitted > 0 &&
        `${plural(omitted, 'earlier event is', 'earlier events are')} left out. For those, pass offset: ${firstIndex}, or narrow with search.`,
      ...lines,
      ...logged,
      ...gaps,
    ];
  },
});
