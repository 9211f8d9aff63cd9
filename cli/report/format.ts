// These types are what `emberscope report --json` prints. `docs/manual/command.md` describes each field.
import type { Problem } from '../../extension/protocol/problems.ts';
import type { PartState } from '../../extension/protocol/routes.ts';
import type { WaitRow } from '../../extension/protocol/waiting.ts';

/** Raise this when a field is removed or changes its meaning, but not when one is added. */
export const reportVersion = 1;

export interface ReportedPart {
  name: string;
  state: PartState;
}

export interface ReportedRoute {
  name: string;
  url: string | null;
  depth: number;
  active: boolean;
  engine: string | null;
  route: ReportedPart;
  controller: ReportedPart;
  template: ReportedPart;
}

export interface ReportedModel {
  name: string;
  count: number;
  store: string | null;
}

export interface ReportedProblem extends Pick<Problem, 'key' | 'severity' | 'what' | 'why' | 'change'> {
  check: string;
  /** The app's file and line, for a finding that has a stack. */
  where?: string;
  /** Only a crawl gives the URL that shows the finding. */
  url?: string;
}

export interface ReportedCheck {
  name: string;
  title: string;
  /** Why it could not run on this app. It is `null` for a check that ran. */
  unavailable: string | null;
}

export interface ReportedWait extends Pick<WaitRow, 'kind' | 'name' | 'detail' | 'holdsSettled'> {
  ageMs: number | null;
  leftMs: number | null;
}

export interface ReportedWaiting {
  /** It is `null` if that cannot be known. */
  settled: boolean | null;
  summary: string;
  /** `rows` has only the first few hundred of these. */
  total: number;
  rows: ReportedWait[];
  limitations: string[];
}

export interface ReportedApp {
  name: string;
  root: string;
  frame: string | null;
  ember: string | null;
  build: 'development' | 'production' | null;
  url: string | null;
  routes: ReportedRoute[];
  models: ReportedModel[];
  problems: ReportedProblem[];
  /** The keys of the findings that --ignore has left out. It is absent without that option. */
  ignored?: string[];
  checks: ReportedCheck[];
  /** It is `null` if it could not be read, and `failures` then says why. */
  waiting: ReportedWaiting | null;
  caveats: string[];
  failures: string[];
}

export interface CrawledPage {
  route: string;
  url: string;
  outcome: 'ok' | 'redirected' | 'aborted' | 'left' | 'crashed' | 'hung';
  /** What happened, unless the outcome is `ok`. */
  detail: string | null;
}

export interface SkippedRoute {
  route: string;
  /** The router's URL, or the pattern of a route with dynamic segments. */
  url: string;
  reason: 'logout' | '--skip' | 'no link' | 'unreachable' | 'limit' | 'failure';
}

export interface Crawl {
  /** The index of the crawled app in `apps`. */
  app: number;
  pages: CrawledPage[];
  skipped: SkippedRoute[];
}

export interface Report {
  version: typeof reportVersion;
  emberscope: string;
  url: string;
  caveats: string[];
  apps: ReportedApp[];
  crawl?: Crawl;
}
