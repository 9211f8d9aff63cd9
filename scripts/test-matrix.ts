import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { buildExtension } from './build-extension.ts';
import { runScript } from './run-script.ts';

const root = resolve(import.meta.dirname, '..');

function passes(program: string, args: string[], env: Record<string, string>): boolean {
  const { status, signal } = spawnSync(process.execPath, [join(root, 'node_modules', program), ...args], {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
  if (signal) throw new Error(`Stopped by ${signal}.`);
  return status === 0;
}

function suites(BROWSER: string, BUILDS: string, SUITES: string): boolean {
  const args = ['run', '--project', 'e2e'];
  return passes('vitest/vitest.mjs', args, { SUITES, BROWSER, BUILDS });
}

const steps: Record<string, () => boolean> = {
  'web-ext lint': () =>
    passes('web-ext/bin/web-ext.js', ['lint', '--source-dir', buildExtension('firefox')], {
      NO_UPDATE_NOTIFIER: '1',
    }),
  'Firefox, one build of each era': () => suites('firefox', 'eras', 'contract'),
  'Chromium, the slow builds and suites': () => suites('chromium', 'slow', 'slow'),
};

// Every step runs, so that one report shows all that is wrong.
await runScript(() => {
  const failed = Object.entries(steps).filter(([title, step]) => {
    console.log(`\n== ${title}`);
    return !step();
  });
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.map(([title]) => title).join('; ')}`);
});
