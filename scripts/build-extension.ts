import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { runStep } from './step.js';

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

const viteArguments = (mode: Mode): string[] => [
  join(root, 'node_modules', 'vite', 'bin', 'vite.js'),
  'build',
  '--mode',
  mode,
];

// Under vitest NODE_ENV is "test", which would give a development build.
const viteOptions = { cwd: root, env: { ...process.env, NODE_ENV: 'production' } };

export function rebuildExtension(mode: Mode): void {
  const { status, stdout, stderr } = spawnSync(process.execPath, viteArguments(mode), {
    ...viteOptions,
    encoding: 'utf8',
  });
  const output = stripVTControlCharacters(`${stdout}\n${stderr}`).replace(crxNoise, '').trim();
  if (output) console.error(output);
  if (status !== 0) throw new Error(`The extension did not build for ${mode}.`);
}

const folderOf = (mode: Mode): string => join(root, 'dist', mode);

function isOutOfDate(mode: Mode): boolean {
  const builtAt = lastChange(join(folderOf(mode), 'manifest.json'));
  return sources.some((source) => lastChange(join(root, source)) >= builtAt);
}

/** Builds the extension unless the last build is newer than its source. Returns the folder. */
export function buildExtension(mode: Mode): string {
  if (isOutOfDate(mode)) rebuildExtension(mode);
  return folderOf(mode);
}

/** Does the same as a step of `npm start`, which shows its progress and no warnings. */
export async function buildExtensionAsStep(mode: Mode): Promise<string> {
  if (
    isOutOfDate(mode) &&
    !(await runStep('Building the extension', process.execPath, viteArguments(mode), viteOptions))
  )
    throw new Error(`The extension did not build for ${mode}.`);
  return folderOf(mode);
}
