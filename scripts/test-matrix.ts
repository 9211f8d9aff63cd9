// Runs what `npm test` leaves out. The arguments name the parts to run; without any, it runs them all.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { prepareApps, quickApps, slowApps } from '../tests/apps/index.ts';
import { buildExtension } from './build-extension.ts';
import { runScript } from './run-script.ts';

const root = resolve(import.meta.dirname, '..');

function passes(program: string, args: string[], env: Record<string, string>): boolean {
  const { status, signal } = spawnSync(process.execPath, [join(root, 'node_modules', program), ...args], {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, BROWSER: 'chromium', ...env },
  });
  if (signal) throw new Error(`Stopped by ${signal}.`);
  return status === 0;
}

function vitest(projects: string[], env: Record<string, string>): boolean {
  return passes('vitest/vitest.mjs', ['run', ...projects.map((name) => `--project=${name}`)], env);
}

function lintFirefoxExtension(): boolean {
  const args = ['lint', '--source-dir', buildExtension('firefox')];
  return passes('web-ext/bin/web-ext.js', args, { NO_UPDATE_NOTIFIER: '1' });
}

const parts: Record<string, () => boolean> = {
  builds: () => vitest(['contract', 'e2e'], { SUITES: 'contract', BUILDS: 'slow' }),
  firefox: () => vitest(['contract', 'e2e'], { SUITES: 'contract', BUILDS: 'eras', BROWSER: 'firefox' }),
  slow: () => vitest(['contract', 'e2e'], { SUITES: 'slow' }),
  packaging: () => [lintFirefoxExtension(), vitest(['packaging'], { SUITES: 'slow' })].every(Boolean),
};

await runScript(async () => {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);
  // Building several apps at a time is faster. A single part builds only those that it needs, as it comes to them.
  if (wanted.length === Object.keys(parts).length)
    await prepareApps([...slowApps, ...quickApps], (name) => console.log(`${name} is ready`));
  // Every part runs even after a failure, so that one run shows all that is wrong.
  const failed = wanted.filter((name) => {
    console.log(`\n== ${name}`);
    return !parts[name]?.();
  });
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.join(', ')}`);
});
