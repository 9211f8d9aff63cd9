import { readFeed } from '../../../extension/client/read-feed.ts';
import { placeInApp, sourceLocationsOf } from '../../../extension/client/source-locations.ts';
import { isSecretName } from '../../../extension/protocol/secrets.ts';
import { type Age, type TaskRun, type WaitRow, waitNouns } from '../../../extension/protocol/waiting.ts';
import { assertOffset, fitting, moreText } from '../../../extension/text/page.ts';
import { stackLines } from '../../../extension/text/problem.ts';
import { quoted, remarkText } from '../../../extension/text/quote.ts';
import { idText, type Ids, joinWords, valueText } from '../../../extension/text/values.ts';
import { readAllEvents } from '../../page/lists.ts';
import { logLines } from '../event-text.ts';
import { appParameter, defineTool, pageParameters, sourcesParameter } from '../tool.ts';

const maxRuns = 3;

const secondsText = (ms: number): string => `${(ms / 1_000).toFixed(ms < 10_000 ? 1 : 0)} s`;
const ageText = ({ ms, isMinimum }: Age): string => `for ${isMinimum ? 'at least ' : ''}${secondsText(ms)}`;

function runLine({ subject, state, args, age }: TaskRun, isSecret: boolean, ids: Ids): string {
  const texts = args.map((value) => valueText(value, ids, { isSecret, maxLength: 60 }));
  return `    ${joinWords('run', idText(subject, ids), state, ageText(age), texts.length > 0 && `with ${texts.join(', ')}`)}`;
}

function waitText(row: WaitRow, ids: Ids, place: string | undefined): string {
  const { kind, name, detail, holdsSettled, age, leftMs, subject, owner, runs = [], stack } = row;
  const facts = [
    detail && quoted(detail, 200),
    age && ageText(age),
    leftMs !== undefined && `${secondsText(leftMs)} left`,
    owner && `of ${valueText(owner, ids)}`,
  ];
  const heading = joinWords(
    holdsSettled ? '*' : '-',
    kind,
    quoted(name, 120),
    kind !== 'timer' && subject && idText(subject, ids),
  );
  return [
    `${heading}: ${facts.filter(Boolean).join(', ')}`,
    ...runs.slice(0, maxRuns).map((run) => runLine(run, isSecretName(name), ids)),
    ...stackLines(stack, '    ', place),
  ].join('\n');
}

export const waitingTool = defineTool({
  name: 'waiting',
  title: 'What the app is waiting for',
  description:
    'Lists what is pending now: transitions, requests, test waiters, ember-concurrency tasks and run-loop timers. It says whether the app is settled, as a test means it. Use it when a spinner or a test never ends.',
  parameters: {
    search: { type: 'string', description: "Words in a row's name or detail" },
    ...sourcesParameter,
    ...pageParameters,
    ...appParameter,
  },
  async run(context, { search = '', sources: mapsStacks, offset = 0, limit = 40, app: choice }) {
    const app = await context.app(choice);
    const query = { search, stacks: true as const, range: { start: offset, count: limit }, toggled: [] };
    const { rows, total, settled, sources, test } = await readFeed(app, 'waiting.list', query);
    assertOffset(offset, total);
    const places = await Promise.all(
      rows.map(async ({ stack }) =>
        mapsStacks && stack ? placeInApp(await sourceLocationsOf(app, stack.frames)) : undefined,
      ),
    );
    const texts = fitting(
      rows.map((row, index) => waitText(row, context.ids.for(app), places[index]?.label)),
    );
    const looked = sources.filter(({ isRead }) => isRead).map(({ kind }) => waitNouns[kind]);

    const page = await context.tab();
    const pending = page.session.driver.log
      .since(0)
      .filter((entry) => entry.kind === 'request' && entry.outcome === undefined);
    const requests =
      pending.length > 0
        ? await readAllEvents(app, { hidden: ['transition', 'action', 'record', 'render'] })
        : [];
    return [
      remarkText(settled.text),
      test !== undefined && `The running test is ${quoted(test, 200)}.`,
      total === 0 &&
        (search
          ? `Nothing that is pending has ${quoted(search)} in it.`
          : `No ${looked.join(', ').replace(/, (?!.*,)/, ' or ')} is pending.`),
      rows.some(({ holdsSettled }) => holdsSettled) && 'A row marked * holds settled().',
      ...texts,
      ...moreText({ offset, shown: texts.length, total }, 'rows', 'search'),
      ...(offset === 0 && !search
        ? [
            ...logLines(pending, requests, (await page.location()).origin),
            ...sources.map(({ limitation }) => limitation && remarkText(limitation)),
          ]
        : []),
    ];
  },
});
