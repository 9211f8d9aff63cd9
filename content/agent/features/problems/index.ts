import { clip } from '../../../../extension/protocol/limits.ts';
import {
  type CheckStatus,
  type Problem,
  problemLimits,
  type problemsContract,
} from '../../../../extension/protocol/problems.ts';
import { catchFault, recordFault } from '../../../ember/faults.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Monitor } from '../../runtime/recording/monitor.ts';
import { recordingOf } from '../../runtime/recording/recording.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { renderErrorsOf } from '../render-errors/log.ts';
import { framesOf } from '../stacks/frames.ts';
import { waitSources } from '../waiting/sources.ts';
import { createPageChanges } from './page-changes.ts';
import type { Check, Finding } from './check.ts';
import { checks } from './checks.ts';
import { CheckContext } from './check-context.ts';
import { type ChangeTokens, createTokenReader } from './change-tokens.ts';
import type { Feature } from '../../runtime/feature.ts';
import { watchedRequests } from './watched-requests.ts';
import { watchedRouting } from './watched-routing.ts';
import { watchedTasks } from './watched-tasks.ts';

/** The count of problems shows on every tab, so this feed only polls the change tokens, which is cheap. */
const pollIntervalMs = 500;

interface CheckResult {
  /** The change tokens at the time when the check ran. */
  tokens: ChangeTokens;
  findings: Finding[];
  failure?: string;
  unavailable?: string;
}

interface ProblemsState {
  readTokens: () => ChangeTokens;
  results: Map<Check, CheckResult>;
  memory: Set<string>;
}

const createProblemsState = (scope: Scope): ProblemsState => ({
  readTokens: createTokenReader(scope),
  results: new Map(),
  memory: new Set(),
});

function isDue(
  { dependsOn, clearedBy }: Check,
  previous: CheckResult | undefined,
  tokens: ChangeTokens,
): boolean {
  if (!previous) return true;
  // A store or a router that is created later can make the check possible.
  if (previous.unavailable && previous.tokens.container !== tokens.container) return true;
  const watched = clearedBy && previous.findings.length > 0 ? [...dependsOn, clearedBy] : dependsOn;
  return watched.some((name) => name === 'anything' || previous.tokens[name] !== tokens[name]);
}

function* runCheck(
  check: Check,
  context: CheckContext,
  previousFindings: Finding[],
): Job<Omit<CheckResult, 'tokens'>> {
  const byKey = new Map<string, Finding>();
  try {
    const unavailable = check.whyUnavailable?.(context);
    if (unavailable) return { findings: [], unavailable: clip(unavailable) };
    for (const finding of check.find(context, previousFindings)) {
      if (finding) byKey.set(finding.key, finding);
      yield;
    }
    return { findings: [...byKey.values()] };
  } catch (error) {
    recordFault(error);
    return { findings: [], failure: clip(`The check ${check.name} could not run: ${messageOf(error)}`) };
  }
}

function* runDueChecks(scope: Scope, { readTokens, results, memory }: ProblemsState): Job<void> {
  const tokens = readTokens();
  let context: CheckContext | undefined;
  for (const check of checks.filter((each) => isDue(each, results.get(each), tokens))) {
    context ??= new CheckContext(scope, tokens, memory);
    results.set(check, { tokens, ...(yield* runCheck(check, context, results.get(check)?.findings ?? [])) });
    yield;
  }
}

function problemOf({ values }: Scope, { name, severity }: Check, finding: Finding): Problem {
  const links = finding.links.filter((link) => link !== undefined).slice(0, problemLimits.links);
  return {
    key: clip(`${name} ${finding.key}`),
    severity,
    what: clip(finding.what),
    why: clip(finding.why),
    change: clip(finding.change),
    links: links.map(({ object, ...link }) => ({ ...link, value: object && values.preview(object) })),
    stack: finding.stack && {
      frames: framesOf(finding.stack),
      error: values.preview(finding.stack),
      isWrite: finding.isWrite ?? false,
    },
  };
}

function statusOf({ name, title, readsEvents }: Check, result: CheckResult | undefined): CheckStatus {
  return {
    name,
    title,
    readsEvents: readsEvents ?? false,
    unavailable: result?.unavailable ?? result?.failure,
  };
}

const endpoints: Endpoints<typeof problemsContract> = {
  'problems.recheck': ({ shared }) => shared(createPageChanges).request(),

  'problems.all': (subscription) => {
    const state = subscription.shared(createProblemsState);
    const { results, memory } = state;
    pollWhileActive(subscription, pollIntervalMs);
    subscription.shared(createPageChanges).watch(subscription);
    // The search for earlier tasks also finds their last errors.
    void subscription.shared(waitSources).findEarlier();
    return async (query, signal) => {
      for (const entry of query.memory) memory.add(entry);
      await inSlices(runDueChecks(subscription, state), signal);
      const findingsOf = (check: Check): Finding[] => results.get(check)?.findings.slice(query.skip) ?? [];
      const listed = checks.flatMap((check) =>
        findingsOf(check)
          .slice(0, problemLimits.perCheck)
          .map((finding) => problemOf(subscription, check, finding)),
      );
      return {
        checks: checks.map((check) => statusOf(check, results.get(check))),
        sawBoot: subscription.sawBoot,
        problems: listed,
        unlisted: checks.reduce((sum, check) => sum + findingsOf(check).length, 0) - listed.length,
        failures: [...results.values()].flatMap(({ failure }) => failure ?? []),
        memory: [...memory].slice(-problemLimits.memory),
      };
    };
  },
  'problems.clear'(scope) {
    scope.shared(watchedRequests).clear();
    scope.shared(watchedTasks).clear();
    recordingOf(scope, watchedRouting).clear();
    renderErrorsOf(scope).clear();
    const { results } = scope.shared(createProblemsState);
    for (const check of checks) if (check.readsEvents) results.delete(check);
  },
};

const monitor: Monitor = {
  watchApp(scope) {
    // A recording ends with its scope. If one watcher fails on this app, the other still runs.
    catchFault(() => recordingOf(scope, watchedRouting).start());
    catchFault(() => scope.onEnd(scope.shared(watchedTasks).watch()));
    return scope.shared(watchedRequests).watch();
  },
};

export const problemsFeature: Feature<typeof problemsContract> = { endpoints, monitor };
