import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, posix, win32 } from 'node:path';
import { absolutePath } from '../absolute-path.ts';
import { explainFileErrors } from '../file-errors.ts';
import type { BrowserFamily, Machine } from './find-browser.ts';

export interface Profile {
  /** The folder that the browser is started with. */
  folder: string;
  /** Whether it outlives the run, as with --profile. */
  isPersistent: boolean;
  /** Deletes a temporary profile, or unlocks a persistent one. Call it after the browser has quit. */
  release(): void;
}

const markerFile = 'emberscope-profile.json';
const formatVersion = 1;

type UserFolders = Pick<Machine, 'platform' | 'env' | 'home'>;

/** Whether a path is in, or would become part of, the data of a browser that the user has. */
export function isBrowserData(path: string, { platform, env, home }: UserFolders): boolean {
  const { relative, join: joinPath, sep } = platform === 'win32' ? win32 : posix;
  const roots = {
    win32: [env.LOCALAPPDATA, env.APPDATA],
    darwin: [joinPath(home, 'Library/Application Support')],
  }[platform as string] ?? [
    home,
    env.XDG_CONFIG_HOME,
    ...['.config', 'snap', '.var/app'].map((name) => joinPath(home, name)),
  ];
  const vendor = /^(\.|com\.|org\.)?(google|chromium|microsoft|mozilla|firefox|brave|vivaldi|opera)/i;
  return roots.some((root) => {
    const [first = ''] = root ? relative(root, path).split(sep) : [];
    // At the top of the home folder, only hidden folders belong to a browser.
    return vendor.test(first) && (root !== home || first.startsWith('.'));
  });
}

/** Resolves symbolic links, also in a path whose last parts do not exist yet. */
function realPath(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Returns the function that unlocks the profile. The lock of a process that has died is taken over. */
function lock(root: string): () => void {
  const file = join(root, 'in-use');
  const ownerPid = existsSync(file) ? Number(readFileSync(file, 'utf8')) : undefined;
  if (ownerPid !== undefined && isRunning(ownerPid))
    throw new Error(
      `The profile ${root} is in use by process ${ownerPid}: stop it, or choose another folder.`,
    );
  if (ownerPid !== undefined) rmSync(file, { force: true });
  writeFileSync(file, String(process.pid), { flag: 'wx' });
  return () => rmSync(file, { force: true });
}

/** Marks a new or empty folder as ours, and refuses one that holds anything else. */
function claimFolder(root: string): void {
  const file = join(root, markerFile);
  if (existsSync(file)) {
    const version = /"version":\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1];
    if (Number(version) > formatVersion)
      throw new Error(`The profile ${root} was made by a newer Emberscope.`);
    return;
  }
  mkdirSync(root, { recursive: true, mode: 0o700 });
  if (readdirSync(root).some((name) => name !== '.DS_Store'))
    throw new Error(
      `${root} holds files that Emberscope did not make, and is left alone: give --profile a new or empty folder.`,
    );
  writeFileSync(file, `${JSON.stringify({ version: formatVersion })}\n`);
  // The folder will hold logins, and is often inside a repository.
  writeFileSync(join(root, '.gitignore'), '*\n');
}

function openPersistentProfile(option: string, family: BrowserFamily): Profile {
  const root = absolutePath(option);
  const machine = { platform: process.platform, env: process.env, home: homedir() };
  return explainFileErrors(`keep a profile in ${root}`, () => {
    if (
      [root, realPath(root)].some((path) => isBrowserData(path, machine)) &&
      !existsSync(join(root, markerFile))
    )
      throw new Error(
        `${root} belongs to your own browser, and is left alone: give --profile a new or empty folder.`,
      );
    claimFolder(root);
    const folder = join(root, family);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return { folder, isPersistent: true, release: lock(root) };
  });
}

export function openProfile(option: string | undefined, family: BrowserFamily): Profile {
  if (option !== undefined) return openPersistentProfile(option, family);
  const folder = explainFileErrors(`make a profile in ${tmpdir()}`, () =>
    mkdtempSync(join(tmpdir(), 'emberscope-profile-')),
  );
  return {
    folder,
    isPersistent: false,
    release: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}
