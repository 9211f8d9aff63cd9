// Checks the page's bindings for stale values and for paths that lead nowhere. After the first scan it visits only
// those that Ember has rendered again, those whose untracked state has changed, and those that had a finding.
import type { App } from '../app.ts';
import { readRenderTree } from '../render/index.ts';
import { type Binding, bindingAt } from './binding.ts';
import { evaluationCount } from './cause.ts';
import { CheckLog, type LogEntry, markDue } from './check-log.ts';
import type { Path } from './expression.ts';
import { rememberGetters } from './getters.ts';
import { pinSite } from './index.ts';
import {
  type IsMisspelling,
  type LikelyCause,
  type MissingPath,
  missingPathsOf,
  unboundPathsOf,
} from './missing-paths.ts';
import { templateOfNode } from './rendered-template.ts';
import { boundsOfSite, type Site, sitesIn, type WalkOptions } from './sites.ts';
import { formFieldOf, type StaleValue, staleValueOf } from './stale-values.ts';
import { recordSnapshots, type Snapshot } from './untracked-state.ts';

type Job<Result> = Generator<void, Result, void>;

export interface ScanResult {
  stale: { binding: Binding; value: StaleValue }[];
  missing: { missing: MissingPath; cause: LikelyCause }[];
}

type StaleBinding = ScanResult['stale'][0];

interface Suspect {
  missing: MissingPath;
  entry: LogEntry | undefined;
  site: Site | undefined;
  /** The source of the template that invokes the component. */
  caller: unknown;
}

const maxResults = 200;
/** Finding a likely cause is slow, so it is tried on only a few of the places that lack a path. */
const maxTries = { perPath: 30, perCaller: 3 };
/** This many values take about a tenth of a millisecond to compare. */
const sampleSize = 500;

/** The best example is one that the source's own template shows, and that is a plain path. */
function rankOf({ binding, value }: StaleBinding): number {
  return 2 * Number(binding.template === value.cause.template) + Number(!!value.now && !value.cause.getter);
}

/** One walk over what is due. It holds the app's objects, and so is dropped when it ends. */
class Pass {
  /** Identifies each finding, so that the next pass can tell when one has gone. */
  readonly keys = new Set<unknown>();
  readonly #stale = new Map<string, StaleBinding & { entry: LogEntry | undefined }>();
  readonly #suspects = new Map<Path, Suspect[]>();

  constructor(
    private readonly app: App,
    private readonly log: CheckLog,
  ) {}

  *run(isMisspelling: IsMisspelling): Job<ScanResult> {
    const { app, log } = this;
    const options: WalkOptions = {
      visits: (opcode, state, guard) => log.claim(opcode, state, guard),
      entersItem: () => true,
      entersTemplate: (template) => {
        const entry = log.entryOf(template.invocation.guard);
        for (const missing of unboundPathsOf(template)) this.#suspect(missing, entry);
        return true;
      },
    };
    for (const root of readRenderTree(app).roots()) {
      const template = templateOfNode(app, root);
      if (!template) continue;
      options.entersTemplate(template);
      for (const site of sitesIn(template, options)) {
        if (site) this.#check(site);
        yield;
      }
    }
    // This comes last, because any later binding may have proved a path right.
    const missing = yield* this.#findCauses(isMisspelling);
    for (const [key, { binding, entry }] of this.#stale) this.#keep(key, entry, binding.site);
    return { stale: [...this.#stale.values()], missing };
  }

  /** A finding is checked again in each scan, so that it goes when the page catches up. */
  #keep(key: unknown, entry: LogEntry | undefined, site: Site | undefined): void {
    this.keys.add(key);
    markDue(entry);
    if (site) pinSite(site);
  }

  #suspect(missing: MissingPath, entry: LogEntry | undefined, site?: Site): void {
    const known = this.#suspects.get(missing.path) ?? [];
    const caller = missing.template.invokedAt?.template.source;
    if (
      known.length < maxTries.perPath &&
      known.filter((each) => each.caller === caller).length < maxTries.perCaller
    )
      this.#suspects.set(missing.path, [...known, { missing, entry, site, caller }]);
    if (entry) this.log.markDuplicate(entry);
  }

  #check(site: Site): void {
    // An argument's stale value is found where it is shown, so only one that may be missing needs a look.
    const isShown = !site.receiver || !!formFieldOf(site);
    const binding = isShown || site.reference['lastValue'] === undefined ? bindingAt(site) : undefined;
    if (!binding) return;
    const entry = this.log.entryOf(site.opcode);
    rememberGetters(binding);
    for (const missing of missingPathsOf(binding)) this.#suspect(missing, entry, site);
    if (!isShown) return;
    const snapshots: Snapshot[] = [];
    const value = recordSnapshots(snapshots, () => staleValueOf(binding));
    if (entry) this.log.addSnapshots(entry, snapshots);
    // The page may have rendered between two slices, and removed this site.
    if (!value?.isVisible || !value.cause.isCertain || !boundsOfSite(site)?.first.isConnected) return;
    if (entry) this.log.markDuplicate(entry);
    const key = `${value.cause.template.node.name} ${value.cause.path}`;
    const known = this.#stale.get(key);
    if (known ? rankOf({ binding, value }) > rankOf(known) : this.#stale.size < maxResults)
      this.#stale.set(key, { binding, value, entry });
  }

  *#findCauses(isMisspelling: IsMisspelling): Job<ScanResult['missing']> {
    const found: ScanResult['missing'] = [];
    for (const [path, examples] of this.#suspects) {
      for (const { missing, entry, site } of found.length < maxResults ? examples : []) {
        const cause = missing.likelyCause(isMisspelling);
        yield;
        if (!cause) continue;
        this.#keep(path, entry, site);
        found.push({ missing, cause });
        break;
      }
    }
    return found;
  }
}

interface LastScan {
  log: CheckLog;
  keys: Set<unknown>;
  evaluations: number;
}

export class BindingScanner {
  /** A scan takes this while it runs. One that is cancelled, or overlaps another, thus leaves no half-done log. */
  #last: LastScan | undefined;

  constructor(private readonly app: App) {}

  /** Looks at a few of the untracked values that the page shows, and returns whether a scan is needed. */
  sample(): boolean {
    return (
      !!this.#last && (this.#last.evaluations !== evaluationCount() || this.#last.log.sample(sampleSize))
    );
  }

  *scan(isMisspelling: IsMisspelling): Job<ScanResult> {
    const evaluations = evaluationCount();
    const last = this.#last?.evaluations === evaluations ? this.#last : undefined;
    const log = last?.log ?? new CheckLog();
    this.#last = undefined;
    yield* log.markChanged();
    let pass = new Pass(this.app, log);
    let result = yield* pass.run(isMisspelling);
    // A finding that has gone may have stood for other bindings, which still have the mistake.
    if ([...(last?.keys ?? [])].some((key) => !pass.keys.has(key))) {
      yield* log.markChanged(({ isDuplicate }) => isDuplicate);
      pass = new Pass(this.app, log);
      result = yield* pass.run(isMisspelling);
    }
    this.#last = { log, keys: pass.keys, evaluations };
    return result;
  }
}
