import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Reporter, TestCase, TestModule, TestRunEndReason, Vitest } from 'vitest/node';
import { mergeResults, readResults, writeResults } from './results.ts';
import type { Contract, Outcome, Result } from './results.ts';

declare module 'vitest' {
  interface TaskMeta {
    contract?: Contract;
  }
}

function outcomeOf(test: TestCase): Outcome {
  const result = test.result();
  if (result.state === 'passed') return test.options.fails ? 'failed' : 'passed';
  // Vitest also skips the tests of a suite whose set-up failed, such as a build that broke.
  let suite = test.parent;
  while (suite.type === 'suite' && suite.errors().length === 0) suite = suite.parent;
  return result.state === 'skipped' && suite.errors().length === 0 ? 'inapplicable' : 'failed';
}

function resultsOf(module: TestModule): Result[] {
  return [...module.children.allTests()].flatMap((test) => {
    const { contract } = test.meta();
    return contract
      ? [{ ...contract, file: module.relativeModuleId, test: test.name, outcome: outcomeOf(test) }]
      : [];
  });
}

/** Keeps what the contract suites measured, for `npm run compatibility`. */
export class ContractReporter implements Reporter {
  #vitest!: Vitest;

  onInit(vitest: Vitest): void {
    this.#vitest = vitest;
  }

  onTestRunEnd(modules: readonly TestModule[], _errors: unknown, reason: TestRunEndReason): void {
    const { testNamePattern, root } = this.#vitest.config;
    // A partial run would record the tests that it left out as inapplicable.
    if (testNamePattern || reason === 'interrupted') return;
    const latest = modules.flatMap(resultsOf);
    if (latest.length === 0) return;
    const earlier = readResults().filter(({ file }) => existsSync(join(root, file)));
    writeResults(mergeResults(earlier, latest));
  }
}
