import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { waitTimeoutMs } from '../support/run-settings.ts';

export default defineConfig({
  test: {
    root: resolve(import.meta.dirname, '../..'),
    include: ['tests/soak/soak.ts'],
    globalSetup: 'tests/support/global-setup.ts',
    reporters: ['verbose'],
    disableConsoleIntercept: true,
    testTimeout: 60 * 60_000,
    hookTimeout: 6 * waitTimeoutMs,
    expect: { poll: { timeout: waitTimeoutMs, interval: 25 } },
  },
});
