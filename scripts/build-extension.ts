import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const root = resolve(import.meta.dirname, '..');
const sources = [
  'background',
  'content',
  'extension',
  'panel',
  'scripts/vite-plugins',
  'manifest.json',
  'package-lock.json',
  'vite.config.ts',
];

/** A folder's own modification time counts too, because deleting a file changes nothing else. */
function lastChange(path: string): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 0;
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => lastChange(join(path, name))));
}

type Mode = 'chrome' | 'firefox';

/** crxjs reports its progress, and warns about an option of its own, at every log level. */
const crxNoise = /^.*(\[crx:content-scripts-iife\] (Building|IIFE)|✓ .* → |`inlineDynamicImports`).*$/gm;

export function rebuildExtension(mode: Mode): void {
  const vite = join(root, 'node_modules', 'vite', 'bin', 'vite.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [vite, 'build', '--mode', mode], {
    cwd: root,
    encoding: 'utf8',
    // Under vitest NODE_ENV is "test", which would give a development build.
    env: { ...process.env, NODE_ENV: 'production' },
  });
  const output = stripVTControlCharacters(`${stdout}\n${stderr}`).replace(crxNoise, '').trim();
  if (output) console.error(output);
  if (status !== 0) throw new Error(`The extension did not build for ${mode}.`);
}

/** Builds the extension unless the last build is newer than its source. Returns the folder. */
export function buildExtension(mode: Mode): string {
  const folder = join(root, 'dist', mode);
  const builtAt = lastChange(join(folder, 'manifest.json'));
  if (sources.some((source) => lastChange(join(root, source)) >= builtAt)) rebuildExtension(mode);
  return folder;
}
