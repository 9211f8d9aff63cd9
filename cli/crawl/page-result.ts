// Judges one page of a crawl.
import type { AppClient } from '../../extension/client/app-client.ts';
import { clip } from '../../extension/protocol/limits.ts';
import type { Problem } from '../../extension/protocol/problems.ts';
import type { TimelineRow } from '../../extension/protocol/timeline.ts';
import { maskSecretsInText } from '../../extension/text/masking.ts';
import { checkOf } from '../../extension/text/problem.ts';
import { errorsIn, type LogEntry } from '../browsers/page-log.ts';
import { readAllEvents } from '../page/lists.ts';
import type { CrawledPage, ReportedCheck } from '../report/format.ts';

/** Only a crawl has these checks. They report what no check in the page has explained. */
export const crawlChecks: ReportedCheck[] = [
  { name: 'route-crash', title: 'Routes that throw an error', unavailable: null },
  { name: 'route-hang', title: 'Routes that never finish loading', unavailable: null },
];

const renderChecks = ['render-error', 'backtracking', 'render-loop', 'unhandled-request'];

export interface PageResult extends Pick<CrawledPage, 'outcome' | 'detail'> {
  /** The finding of a crawl's own check. */
  problem?: Problem;
  /** Whether the next page needs a freshly loaded app. */
  needsReload: boolean;
  /** The previous route refused to be left, so this one has not been tried. */
  wasHeldBack?: boolean;
}

export interface Observation {
  /** The transitions and hooks of this visit. */
  events: TimelineRow[];
  log: LogEntry[];
  /** The findings that the first page did not have. */
  problems: Problem[];
  isRouting: boolean;
  /** The route that the visit came from, unless the app had just been loaded. */
  previousRoute: string | undefined;
}

export function readRouting(app: AppClient): Promise<TimelineRow[]> {
  return readAllEvents(app, { hidden: ['action', 'task', 'request', 'record', 'render'] });
}

const oneLine = (text: string): string => clip(maskSecretsInText(text).replace(/\s+/g, ' ').trim(), 300);

export function crash(route: string, message: string, previousRoute?: string): PageResult {
  const detail = oneLine(message);
  const problem: Problem = {
    key: `route-crash ${route}`,
    severity: 'error',
    what: `The visit to \`${route}\` ended in an error: ${detail}`,
    why: `Nothing in the app handled the error.${previousRoute ? ` The visit came from \`${previousRoute}\`, so leaving that route, or its late work, may be the cause.` : ''}`,
    change: "Open the URL with DevTools showing, and follow the error's stack in the console.",
    links: [],
  };
  return { outcome: 'crashed', detail, problem, needsReload: true };
}

function hang(route: string, detail: string, advice: Pick<Problem, 'why' | 'change'>): PageResult {
  const what = `The route \`${route}\` hangs: ${detail}`;
  const problem: Problem = { key: `route-hang ${route}`, severity: 'error', what, ...advice, links: [] };
  return { outcome: 'hung', detail, problem, needsReload: true };
}

export function freeze(route: string): PageResult {
  return hang(route, 'the page stopped answering', {
    why: 'A script did not return, as in an endless loop, or the tab crashed.',
    change: 'Open the URL with DevTools showing, and pause the debugger to see which script runs.',
  });
}

export function judge(
  route: string,
  { events, log, problems, isRouting, previousRoute }: Observation,
  timeoutSeconds: number,
): PageResult {
  if (isRouting) {
    const hook = events.findLast(({ kind, result }) => kind === 'hook' && result === 'running');
    const [name, hookName] = hook?.title.split(' ') ?? [];
    const waiting = hook ? `the \`${hookName}\` hook of \`${name}\`` : 'its transition';
    return hang(route, `${waiting} had not finished after ${timeoutSeconds} s`, {
      why: 'The router waits for the promise that a hook returns, and shows the route only when that settles.',
      change:
        'Open the URL, and see what holds it in the Waiting tab. If it is only slow, raise `--page-timeout`.',
    });
  }
  const failed = events.findLast(({ kind, tone }) => kind === 'transition' && tone === 'error');
  const renderError = problems.find((problem) => renderChecks.includes(checkOf(problem)));
  if (renderError) return { outcome: 'crashed', detail: oneLine(renderError.what), needsReload: true };
  if (failed) {
    const result = crash(route, `the transition ${failed.result} ${failed.values[0]?.text ?? ''}`);
    const isExplained = problems.some((problem) =>
      ['failed-hook', 'skipped-hook'].includes(checkOf(problem)),
    );
    // The router recovers from a failed hook by itself, but the renderer does not from a failed render.
    const needsReload = failed.result.startsWith('completed');
    return isExplained && !needsReload
      ? { ...result, problem: undefined, needsReload }
      : { ...result, needsReload };
  }
  // Leaving a page cancels what it was doing, which is no crash.
  const thrown = errorsIn(log).find(
    (message) => !/^(AbortError|TransitionAborted|TaskCancelation)\b/.test(message),
  );
  if (thrown !== undefined) {
    const result = crash(route, thrown, previousRoute);
    const start = oneLine(thrown).slice(0, 40);
    const isExplained = start.length >= 10 && problems.some(({ what }) => what.includes(start));
    return isExplained ? { ...result, problem: undefined } : result;
  }
  const blocked = log.find((entry) => entry.kind === 'blocked');
  if (blocked) {
    const verb = blocked.method === 'GET' ? 'go' : 'submit a form';
    return { outcome: 'left', detail: oneLine(`it tried to ${verb} to ${blocked.url}`), needsReload: true };
  }
  return { outcome: 'ok', detail: null, needsReload: false };
}
