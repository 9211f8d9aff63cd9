import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.ts';
import { withTarballUrls } from './lockfile.ts';
import { runStep } from './step.js';

type Mode = 'development' | 'production';

const source = fileURLToPath(new URL('../demo/app', import.meta.url));

/** Builds the demo outside the repository, unless the same source has been built before. Returns the folder. */
export async function buildDemo(mode: Mode): Promise<string> {
  const cacheFolder = resolve(
    process.env.EMBERSCOPE_CACHE ?? join(homedir(), '.cache', 'emberscope'),
    'demo-build',
  );
  const files = await sourceFiles();
  const folder = join(cacheFolder, `${mode}-${await hashOf(files)}`);
  if (existsSync(folder)) return folder;

  const workspace = join(cacheFolder, 'workspace');
  await withLock(workspace, async () => {
    if (existsSync(folder)) return;
    await copySource(files, workspace);
    await install(workspace);
    const vite = join('node_modules', 'vite', 'bin', 'vite.js');
    await run(
      `Building the demo (${mode})`,
      process.execPath,
      [vite, 'build', '--mode', mode],
      workspace,
      mode,
    );
    // The rename is atomic, so a folder that exists is always a whole build.
    await rename(join(workspace, 'dist'), folder);
  });
  return folder;
}

async function sourceFiles(folder: string = source): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (['node_modules', 'dist', 'tmp'].includes(entry.name)) continue;
    const path = join(folder, entry.name);
    files.push(...(entry.isDirectory() ? await sourceFiles(path) : [relative(source, path)]));
  }
  return files.toSorted();
}

async function hashOf(files: string[]): Promise<string> {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`\0${file}\0`).update(await readFile(join(source, file)));
  return hash.digest('hex').slice(0, 12);
}

async function copySource(files: string[], workspace: string): Promise<void> {
  await mkdir(workspace, { recursive: true });
  for (const name of await readdir(workspace)) {
    if (name !== 'node_modules') await rm(join(workspace, name), { recursive: true });
  }
  for (const file of files) await cp(join(source, file), join(workspace, file));
}

async function install(workspace: string): Promise<void> {
  const hashFile = join(workspace, 'node_modules', '.installed');
  const lockfileHash = await hashOf(['package-lock.json']);
  if (existsSync(hashFile) && (await readFile(hashFile, 'utf8')) === lockfileHash) return;
  const lockfile = join(workspace, 'package-lock.json');
  await writeFile(lockfile, withTarballUrls(await readFile(lockfile, 'utf8')));
  await run(
    "Installing the demo's packages",
    'npm',
    ['ci', '--include=dev', '--ignore-scripts'],
    workspace,
    'development',
  );
  await writeFile(hashFile, lockfileHash);
}

async function run(title: string, command: string, args: string[], cwd: string, mode: Mode): Promise<void> {
  // Embroider picks its environment from these, and a test runner sets NODE_ENV to "test".
  const env = { ...process.env, NODE_ENV: mode, EMBER_ENV: mode };
  const shell = process.platform === 'win32' && command === 'npm';
  if (!(await runStep(title, command, args, { cwd, env, shell })))
    throw new Error(`The demo could not be built in ${cwd}.`);
}
