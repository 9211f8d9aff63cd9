import { clip } from '../../../../extension/protocol/limits.ts';
import {
  type Problem,
  problemLimits,
  type problemsContract,
} from '../../../../extension/protocol/problems.ts';
import { messageOf } from '../../../ember/reflect.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import type { Check, Finding } from './check.ts';
import { checks } from './checks.ts';
import { Scene } from './scene.ts';
import { type Signals, watchSignals } from './signals.ts';
import type { Feature } from '../../runtime/feature.ts';

/** The count shows on every tab, so the app is never hooked for it. Its signals are looked at this often. */
const pollMilliseconds = 500;

interface Result {
  signals: Signals;
  findings: Finding[];
  failure?: string;
}

interface Examination {
  readSignals: () => Signals;
  results: Map<Check, Result>;
  memory: Set<string>;
}

const examination = (scope: Scope): Examination => ({
  readSignals: watchSignals(scope),
  results: new Map(),
  memory: new Set(),
});

function isDue({ reads, endedBy }: Check, last: Result | undefined, signals: Signals): boolean {
  if (!last) return true;
  const watched = endedBy && last.findings.length > 0 ? [...reads, endedBy] : reads;
  return watched.some((name) => name === 'any' || last.signals[name] !== signals[name]);
}

function* run(check: Check, scene: Scene, earlier: Finding[]): Job<Omit<Result, 'signals'>> {
  const byKey = new Map<string, Finding>();
  try {
    for (const finding of check.find(scene, earlier)) {
      if (finding) byKey.set(finding.key, finding);
      yield;
    }
    return { findings: [...byKey.values()] };
  } catch (error) {
    return { findings: [], failure: clip(`The check ${check.name} could not run: ${messageOf(error)}`) };
  }
}

function* examine(scope: Scope, { readSignals, results, memory }: Examination): Job<void> {
  const signals = readSignals();
  let scene: Scene | undefined;
  for (const check of checks.filter((each) => isDue(each, results.get(each), signals))) {
    scene ??= new Scene(scope, signals, memory);
    results.set(check, { signals, ...(yield* run(check, scene, results.get(check)?.findings ?? [])) });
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
  };
}

const endpoints: Endpoints<typeof problemsContract> = {
  'problems.all': (subscription) => {
    const state = subscription.shared(examination);
    const { results, memory } = state;
    subscription.poll(pollMilliseconds);
    return async (query, signal) => {
      for (const line of query.memory) memory.add(line);
      await inSlices(examine(subscription, state), signal);
      const found = (check: Check): Finding[] => results.get(check)?.findings.slice(query.skip) ?? [];
      const listed = checks.flatMap((check) =>
        found(check)
          .slice(0, problemLimits.perCheck)
          .map((finding) => problemOf(subscription, check, finding)),
      );
      return {
        problems: listed,
        unlisted: checks.reduce((sum, check) => sum + found(check).length, 0) - listed.length,
        failures: [...results.values()].flatMap(({ failure }) => failure ?? []),
        memory: [...memory].slice(-problemLimits.memory),
      };
    };
  },
};

export const problemsFeature: Feature<typeof problemsContract> = { endpoints };
