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
import { attempt } from '../file-faults.ts';
import type { BrowserFamily, Machine } from './find-browser.ts';
import { wholePath } from '../target.ts';

export interface Profile {
  /** What the browser is given. */
  folder: string;
  isKept: boolean;
  /** Call once the browser has gone. */
  release(): void;
}

const marker = 'emberscope-profile.json';
const format = 1;

type Home = Pick<Machine, 'platform' | 'env' | 'home'>;

/** Whether a path is in, or would become part of, the data of a browser that the user has. */
export function isBrowserData(path: string, { platform, env, home }: Home): boolean {
  const { relative, join: under, sep } = platform === 'win32' ? win32 : posix;
  const roots = {
    win32: [env.LOCALAPPDATA, env.APPDATA],
    darwin: [under(home, 'Library/Application Support')],
  }[platform as string] ?? [
    home,
    env.XDG_CONFIG_HOME,
    ...['.config', 'snap', '.var/app'].map((name) => under(home, name)),
  ];
  const vendor = /^(\.|com\.|org\.)?(google|chromium|microsoft|mozilla|firefox|brave|vivaldi|opera)/i;
  return roots.some((root) => {
    const [first = ''] = root ? relative(root, path).split(sep) : [];
    // At the top of the home folder, only the hidden ones are a browser's.
    return vendor.test(first) && (root !== home || first.startsWith('.'));
  });
}

/** Follows links, also in a path whose end does not exist yet. */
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

function lock(root: string): () => void {
  const file = join(root, 'in-use');
  const holder = existsSync(file) ? Number(readFileSync(file, 'utf8')) : undefined;
  if (holder !== undefined && isRunning(holder))
    throw new Error(`The profile ${root} is in use by process ${holder}: stop it, or choose another folder.`);
  if (holder !== undefined) rmSync(file, { force: true });
  writeFileSync(file, String(process.pid), { flag: 'wx' });
  return () => rmSync(file, { force: true });
}

function adopt(root: string): void {
  const file = join(root, marker);
  if (existsSync(file)) {
    const version = /"version":\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1];
    if (Number(version) > format) throw new Error(`The profile ${root} was made by a newer Emberscope.`);
    return;
  }
  mkdirSync(root, { recursive: true, mode: 0o700 });
  if (readdirSync(root).some((name) => name !== '.DS_Store'))
    throw new Error(
      `${root} holds files that Emberscope did not make, and is left alone: give --profile a new or empty folder.`,
    );
  writeFileSync(file, `${JSON.stringify({ version: format })}\n`);
  // It will hold logins, and often sits in a project.
  writeFileSync(join(root, '.gitignore'), '*\n');
}

function keptProfile(typed: string, family: BrowserFamily): Profile {
  const root = wholePath(typed);
  const machine = { platform: process.platform, env: process.env, home: homedir() };
  return attempt(`keep a profile in ${root}`, () => {
    if (
      [root, realPath(root)].some((path) => isBrowserData(path, machine)) &&
      !existsSync(join(root, marker))
    )
      throw new Error(
        `${root} belongs to your own browser, and is left alone: give --profile a new or empty folder.`,
      );
    adopt(root);
    const folder = join(root, family);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return { folder, isKept: true, release: lock(root) };
  });
}

export function openProfile(typed: string | undefined, family: BrowserFamily): Profile {
  if (typed !== undefined) return keptProfile(typed, family);
  const folder = attempt(`make a profile in ${tmpdir()}`, () =>
    mkdtempSync(join(tmpdir(), 'emberscope-profile-')),
  );
  return {
    folder,
    isKept: false,
    release: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}
