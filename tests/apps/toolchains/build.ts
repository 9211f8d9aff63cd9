import fs from 'node:fs';
import path from 'node:path';
import { withTarballUrls } from '../../../scripts/lockfile.ts';
import { cached, type Files, run, writeFiles } from '../cache.ts';
import { manifestOf, npmFlags, readLockfile } from './lockfiles.ts';

export function install(stack: string, lockfile: string): Promise<string> {
  return cached(`toolchains/${stack}`, lockfile, async (folder) => {
    writeFiles(folder, { 'package.json': manifestOf(stack), 'package-lock.json': withTarballUrls(lockfile) });
    await run(folder, 'npm', ['ci', '--include=dev', ...npmFlags]);
  });
}

interface Folders {
  /** This temporary folder holds the project's files. It is inside the toolchain, so that Node finds the packages. */
  project: string;
  nodeModules: string;
  output: string;
}

/** Builds a project with a stack's toolchain, unless the same files and lockfile were built before. Returns the output. */
export function buildWithToolchain(
  stack: string,
  label: string,
  files: Files,
  build: (folders: Folders) => Promise<void>,
): Promise<string> {
  const lockfile = readLockfile(stack);
  return cached(label, [files, lockfile], async (output) => {
    const toolchain = await install(stack, lockfile);
    const project = fs.mkdtempSync(path.join(toolchain, 'app-'));
    try {
      writeFiles(project, files);
      await build({ project, nodeModules: path.join(toolchain, 'node_modules'), output });
    } finally {
      fs.rmSync(project, { recursive: true, force: true });
    }
  });
}
