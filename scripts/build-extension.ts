import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const sources = [
  'background',
  'content',
  'extension',
  'panel',
  'manifest.json',
  'package-lock.json',
  'vite.config.ts',
];
const launcher = join(root, 'extension', 'launcher');

/** A folder's own time counts, because deleting a file changes nothing else. */
function lastChange(path: string): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || path === launcher) return 0;
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => lastChange(join(path, name))));
}

/** Builds the extension unless the last build is newer than its source. Returns the folder. */
export function buildExtension(mode: 'chrome' | 'firefox'): string {
  const folder = join(root, 'dist', mode);
  const builtAt = lastChange(join(folder, 'manifest.json'));
  if (sources.every((source) => lastChange(join(root, source)) < builtAt)) return folder;

  const vite = join(root, 'node_modules', 'vite', 'bin', 'vite.js');
  const { status } = spawnSync(process.execPath, [vite, 'build', '--mode', mode, '--logLevel', 'warn'], {
    cwd: root,
    stdio: 'inherit',
    // Under vitest NODE_ENV is "test", which would give a development build.
    env: { ...process.env, NODE_ENV: 'production' },
  });
  if (status !== 0) throw new Error(`The extension did not build for ${mode}.`);
  return folder;
}
