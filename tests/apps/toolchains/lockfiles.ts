import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Lockfile } from '../../../scripts/lockfile.ts';
import { readText, run, writeFiles } from '../cache.ts';
import { type Packages, toolchains, unusedDependencies } from './packages.ts';

/** The old stacks have peer ranges that cannot all be met, and no package needs its install script. */
export const npmFlags = [
  '--legacy-peer-deps',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];

const lockfilePath = (stack: string): string => path.join(import.meta.dirname, stack, 'package-lock.json');

function packagesOf(stack: string): Packages {
  const packages = toolchains[stack];
  if (!packages)
    throw new Error(`No toolchain is named "${stack}". There are: ${Object.keys(toolchains).join(', ')}.`);
  return packages;
}

export function manifestOf(stack: string): string {
  return JSON.stringify({ name: `toolchain-${stack}`, private: true, devDependencies: packagesOf(stack) });
}

/** Returns the text of a toolchain's lockfile. It throws unless the lockfile was made for exactly these packages. */
export function readLockfile(stack: string, packages = packagesOf(stack)): string {
  const file = lockfilePath(stack);
  const text = fs.existsSync(file) ? readText(file) : undefined;
  if (text && isDeepStrictEqual((JSON.parse(text) as Lockfile).packages['']?.devDependencies, packages))
    return text;
  const problem = text ? 'does not match tests/apps/toolchains/packages.ts' : 'is missing';
  throw new Error(`${file} ${problem}. Run: npx tsx tests/apps/cli.ts lock ${stack}`);
}

function withoutUnusedDependencies(text: string): string {
  const lockfile = JSON.parse(text) as Lockfile;
  for (const [folder, { dependencies = {} }] of Object.entries(lockfile.packages)) {
    for (const name of unusedDependencies[folder.replace(/^.*node_modules\//, '')] ?? [])
      delete dependencies[name];
  }
  return JSON.stringify(lockfile, undefined, 2);
}

/** Brings a lockfile in line with its packages. Like npm, it keeps each locked version that is still in range. */
export async function updateLockfile(stack: string): Promise<void> {
  const file = lockfilePath(stack);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'emberscope-lockfile-'));
  async function resolve(): Promise<string> {
    await run(folder, 'npm', [
      'install',
      '--package-lock-only',
      '--omit-lockfile-registry-resolved',
      ...npmFlags,
    ]);
    return readText(folder, 'package-lock.json');
  }
  try {
    writeFiles(folder, { 'package.json': manifestOf(stack) });
    if (fs.existsSync(file)) writeFiles(folder, { 'package-lock.json': readText(file) });
    writeFiles(folder, { 'package-lock.json': withoutUnusedDependencies(await resolve()) });
    // This second run removes the packages that nothing depends on any more.
    writeFiles(path.dirname(file), { 'package-lock.json': await resolve() });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
