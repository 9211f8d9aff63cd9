import type { Reporter, TestModule } from 'vitest/node';

/** Lists the tests that passed only on a retry, with their first failure. Each of them has a race to fix. */
export class RetryReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    for (const test of modules.flatMap((module) => [...module.children.allTests('passed')])) {
      if (!test.diagnostic()?.flaky) continue;
      const reason = test.result().errors?.[0]?.message.split('\n')[0];
      const text = `Passed only on a retry: ${test.module.relativeModuleId} > ${test.fullName}: ${reason}`;
      console.warn(process.env.GITHUB_ACTIONS ? `::warning::${text}` : text);
    }
  }
}
