// These types are what `emberscope report --json` prints. `docs/manual/command.md` describes each field.
import type { Problem } from '../../extension/protocol/problems.ts';
import type { PartState } from '../../extension/protocol/routes.ts';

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
}

export interface ReportedCheck {
  name: string;
  title: string;
  /** Why it could not run on this app. It is `null` for a check that ran. */
  unavailable: string | null;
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
  checks: ReportedCheck[];
  caveats: string[];
  failures: string[];
}

export interface Report {
  version: typeof reportVersion;
  emberscope: string;
  url: string;
  caveats: string[];
  apps: ReportedApp[];
}
