import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const patience = 20 * 60_000;

/**
 * Runs `work` while no other process does. The lock is a folder with one file, named after its holder.
 * A rename onto it fails while that file is there, and only the file of a dead holder is ever removed.
 */
export async function withLock(lock: string, work: () => Promise<void>): Promise<void> {
  const holder = `${process.pid}_${randomUUID()}`;
  const deadline = Date.now() + patience;
  while (!(await take(lock, holder))) {
    if (Date.now() > deadline) throw new Error(`${lock} is still held. If no build is running, delete it.`);
    await setTimeout(250);
    await releaseIfAbandoned(lock);
  }
  try {
    await work();
  } finally {
    await release(lock, holder);
  }
}

async function take(lock: string, holder: string): Promise<boolean> {
  const claim = `${lock}.${holder}`;
  await mkdir(claim);
  await writeFile(join(claim, holder), '');
  try {
    await rename(claim, lock);
    return true;
  } catch {
    await rm(claim, { recursive: true });
    return false;
  }
}

async function release(lock: string, holder: string): Promise<void> {
  await rm(join(lock, holder), { force: true });
  // This fails, rightly, when the next holder has moved in already.
  await rmdir(lock).catch(() => undefined);
}

async function releaseIfAbandoned(lock: string): Promise<void> {
  for (const holder of await readdir(lock).catch(() => [])) {
    if (!isRunning(Number.parseInt(holder, 10))) await release(lock, holder);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
