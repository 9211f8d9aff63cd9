import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { ContractReporter } from './scripts/compatibility/reporter.ts';
import { RetryReporter } from './tests/support/retry-reporter.ts';
import { waitTimeoutMs } from './tests/support/run-settings.ts';

/** SUITES selects files by name, so that a run lists only what it runs. `builds.test.ts` runs on each of BUILDS. */
const filesBySuites: Record<string, { include: string[]; exclude: string[] }> = {
  quick: { include: ['*.test.ts'], exclude: ['**/*.slow.test.ts'] },
  slow: { include: ['*.slow.test.ts'], exclude: [] },
  contract: { include: ['builds.test.ts'], exclude: [] },
  all: { include: ['*.test.ts'], exclude: [] },
};

function browserProject(name: string, groupOrder: number): TestProjectInlineConfiguration {
  const files = filesBySuites[process.env.SUITES ?? 'quick'];
  if (!files) throw new Error(`SUITES must be one of: ${Object.keys(filesBySuites).join(', ')}.`);
  return {
    test: {
      name,
      include: files.include.map((pattern) => `tests/${name}/**/${pattern}`),
      exclude: files.exclude,
      globalSetup: 'tests/support/global-setup.ts',
      // A worker keeps its modules between files, so that one browser serves all of them.
      isolate: false,
      maxWorkers: Number(process.env.WORKERS ?? 2),
      retry: process.env.CI ? 1 : 0,
      sequence: { groupOrder },
      testTimeout: 6 * waitTimeoutMs,
      hookTimeout: 6 * waitTimeoutMs,
      expect: { poll: { timeout: waitTimeoutMs, interval: 25 } },
    },
  };
}

export default defineConfig({
  test: {
    reporters: ['default', new RetryReporter(), new ContractReporter()],
    // A contract has no tests when BUILDS names only builds that lack its feature.
    passWithNoTests: process.env.BUILDS !== undefined,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['tests/unit/**/*.test.{ts,tsx}'],
          isolate: false,
          testTimeout: 30_000,
        },
      },
      browserProject('contract', 1),
      browserProject('e2e', 2),
      browserProject('packaging', 3),
    ],
  },
});
