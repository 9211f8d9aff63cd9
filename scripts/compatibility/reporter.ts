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

/** A skipped test counts as failed, because Vitest skips the tests of a suite whose build broke. */
function outcomeOf(test: TestCase): Outcome {
  return test.result().state === 'passed' ? 'passed' : 'failed';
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
    // A partial run would record the tests that it left out as failed.
    if (testNamePattern || reason === 'interrupted') return;
    const latest = modules.flatMap(resultsOf);
    if (latest.length === 0) return;
    const earlier = readResults().filter(({ file }) => existsSync(join(root, file)));
    writeResults(mergeResults(earlier, latest));
  }
}
