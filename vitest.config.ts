import { defineConfig } from 'vitest/config';
import { ContractReporter } from './scripts/compatibility/reporter.ts';
import { patience } from './tests/e2e/support/run-settings.ts';

export default defineConfig({
  test: {
    reporters: ['default', new ContractReporter()],
    projects: [
      { test: { name: 'unit', include: ['tests/unit/**/*.test.{ts,tsx}'], testTimeout: 30_000 } },
      {
        test: {
          name: 'e2e',
          include: ['tests/e2e/**/*.test.ts'],
          globalSetup: 'tests/e2e/support/global-setup.ts',
          // One worker that keeps its modules, so that one browser serves every file.
          isolate: false,
          maxWorkers: 1,
          // A browser on a busy machine now and then loses a click. The report marks each test that was retried.
          retry: process.env.CI ? 1 : 0,
          sequence: { groupOrder: 1 },
          testTimeout: 6 * patience,
          hookTimeout: 6 * patience,
          expect: { poll: { timeout: patience, interval: 25 } },
        },
      },
    ],
  },
});
