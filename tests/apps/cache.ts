import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { withLock } from '../../scripts/lock.ts';

/** File contents by relative path. */
export type Files = Record<string, string>;

export const cacheFolder = path.resolve(
  process.env.EMBERSCOPE_CACHE ?? path.join(os.homedir(), '.cache', 'emberscope'),
);

export function readText(...parts: string[]): string {
  return fs.readFileSync(path.join(...parts), 'utf8');
}

export function readFiles(folder: string): Files {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).toSorted();
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [name.replaceAll(path.sep, '/'), readText(folder, name)]),
  );
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

/** Runs a build tool without the test runner's NODE_ENV, which would change what npm installs and Vite emits. */
export async function run(cwd: string, command: string, args: string[], env = {}): Promise<void> {
  const { NODE_ENV: _mode, NODE_OPTIONS: _options, ...inherited } = process.env;
  try {
    await promisify(execFile)(command, args, { cwd, env: { ...inherited, ...env }, maxBuffer: 1 << 26 });
  } catch (cause) {
    const { stdout = '', stderr = '' } = cause as { stdout?: string; stderr?: string };
    const output = `${stdout.slice(-3000)}${stderr.slice(-3000)}`;
    throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${output}`, { cause });
  }
}

/** `fill` writes a draft that is renamed when it is complete, so an interrupted run leaves nothing that looks finished. */
async function createOnce(folder: string, fill: (draft: string) => Promise<void>): Promise<string> {
  if (fs.existsSync(folder)) return folder;
  await withLock(folder, async () => {
    if (fs.existsSync(folder)) return;
    const draft = fs.mkdtempSync(`${folder}.part-`);
    try {
      await fill(draft);
      // Another process has finished first if a long synchronous compile made this one lose the lock.
      if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  });
  return folder;
}

/** Returns a folder that `fill` writes once for each distinct value of `inputs`. */
export function cached(
  label: string,
  inputs: unknown,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 12);
  return createOnce(path.join(cacheFolder, `${label}-${hash}`), fill);
}

/** These packages are large, and the tests read only one folder of each. */
const neededFolders: Record<string, string> = {
  'ghost@5.130.6': 'core/built/admin',
  'todomvc@0.1.1': 'examples/emberjs',
  'ember-inspector@1.10.0': 'bower_components/ember',
  'ember-inspector@2.0.4': 'bower_components/ember',
  'ember-inspector@2.3.0': 'bower_components/ember',
};

/** Returns a folder with the files of one `name@version`. It installs no dependencies and runs no scripts. */
export function unpack(spec: string): Promise<string> {
  const members = neededFolders[spec] ? [`package/${neededFolders[spec]}`] : [];
  const name = spec.replace(/^@/, '').replace(/[@/]/g, '-');
  return cached(`packages/${name}`, members, async (folder) => {
    await run(folder, 'npm', ['pack', spec, '--ignore-scripts', '--loglevel=error']);
    const [tarball = ''] = fs.readdirSync(folder);
    await run(folder, 'tar', ['-xzf', tarball, '--strip-components=1', '--no-same-owner', ...members]);
    fs.rmSync(path.join(folder, tarball));
  });
}
