import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** One contract suite, on one build, in one browser. */
export interface Contract {
  feature: string;
  build: string;
  browser: string;
}

export type Outcome = 'passed' | 'failed';

export interface Result extends Contract {
  file: string;
  test: string;
  outcome: Outcome;
}

const version = 2;
const path = resolve(import.meta.dirname, '../../test-results/contracts.json');

export function readResults(): Result[] {
  if (!existsSync(path)) return [];
  const stored = JSON.parse(readFileSync(path, 'utf8')) as { version: number; results: Result[] };
  return stored.version === version ? stored.results : [];
}

export function writeResults(results: Result[]): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify({ version, results }));
}

/** A new run of a file replaces the old one for that build and browser, so a renamed or deleted test leaves nothing. */
export function mergeResults(earlier: Result[], latest: Result[]): Result[] {
  const run = ({ file, build, browser }: Result): string => JSON.stringify([file, build, browser]);
  const replaced = new Set(latest.map(run));
  return [...earlier.filter((result) => !replaced.has(run(result))), ...latest];
}
