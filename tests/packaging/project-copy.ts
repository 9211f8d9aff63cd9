import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { root } from '../support/run-settings.ts';

/** Returns a function that makes paths in a folder outside the checkout. The folder is deleted when the suite ends. */
export function temporaryPaths() {
  let folder: string | undefined;
  afterAll(() => folder && rmSync(folder, { recursive: true, force: true }), 60_000);
  return (...path: string[]) =>
    join((folder ??= mkdtempSync(join(tmpdir(), 'emberscope-package-'))), ...path);
}

export function writeFolder(folder: string, files: Iterable<[string, Uint8Array | string]>) {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Links node_modules into a copy of the project, so that it needs no install of its own. */
export function linkDependencies(folder: string) {
  symlinkSync(realpathSync(join(root, 'node_modules')), join(folder, 'node_modules'));
  return folder;
}

/** Runs a command line as a user's shell would, without what npm and vitest add to the environment. */
export async function shell(cwd: string, line: string, env = {}) {
  const added = /^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD|NODE_ENV|VITEST|GIT_(DIR|INDEX|WORK))/;
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
  const { stdout } = await promisify(execFile)('sh', ['-ec', line], { cwd, env: { ...inherited, ...env } });
  return stdout.trim();
}
