import type { Problem } from '../../../extension/protocol/problems.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import { assertOffset, fitting, moreText } from '../../../extension/text/page.ts';
import { plural } from '../../../extension/text/plural.ts';
import { problemText } from '../../../extension/text/problem.ts';
import { nameText, printable, quoted } from '../../../extension/text/quote.ts';
import { readPlace } from '../../report/read.ts';
import { appParameter, defineTool, pageParameters, sourcesParameter } from '../tool.ts';

const severities: Problem['severity'][] = ['error', 'warning', 'note'];

export function bySeverity(problems: Problem[]): Problem[] {
  return problems.toSorted((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity));
}

export const problemsTool = defineTool({
  name: 'problems',
  title: 'Problems',
  description:
    'Lists what is probably wrong in the app, with why and what to change: misnamed files, failed hooks, stale values, dropped payload keys and more. Many checks need to see the mistake happen, so visit or click first.',
  parameters: {
    search: { type: 'string', description: "Words in a finding, or a check's name" },
    ...sourcesParameter,
    ...pageParameters,
    ...appParameter,
  },
  async run(context, { search, sources, offset = 0, limit, app: choice }) {
    const app = await context.app(choice);
    const { problems, checks, failures, sawBoot } = await context.problems(app);
    const matches = nameMatcher(search ?? '');
    const found = bySeverity(problems).filter(
      ({ key, severity, what, why }) => matches?.(`${key} ${severity} ${what} ${why}`) ?? true,
    );
    assertOffset(offset, found.length);
    const page = found.slice(offset, offset + (limit ?? 50));
    const places = await Promise.all(
      page.map(async (problem) => (sources ? readPlace(app, problem) : undefined)),
    );
    const texts = fitting(
      page.map((problem, index) => problemText(problem, context.ids.for(app), places[index])),
    );
    const unavailable = checks.flatMap(({ name, unavailable: why }) =>
      why ? `${nameText(name)} (${printable(why)})` : [],
    );
    const summary = search
      ? `${plural(found.length, 'finding')} of ${problems.length} with ${quoted(search)}.`
      : `${found.length === 0 ? 'No problems' : plural(found.length, 'finding')} from ${plural(checks.length - unavailable.length, 'check')} of the app's files and of what it has done since it loaded.`;
    return [
      summary,
      ...texts,
      ...moreText({ offset, shown: texts.length, total: found.length }, 'findings', 'search'),
      offset === 0 && !search && unavailable.length > 0 && `Not checked: ${unavailable.join('; ')}`,
      ...failures.map((failure) => quoted(failure, 300)),
      !sawBoot && 'The boot was missed, so its first transition, requests and render were not checked.',
    ];
  },
});
