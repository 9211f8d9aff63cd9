import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';

const cache = mkdtempSync(join(tmpdir(), 'emberscope-cache-'));
vi.stubEnv('EMBERSCOPE_CACHE', cache);
const { cached } = await import('../apps/cache.ts');
afterAll(() => rmSync(cache, { recursive: true, force: true }));

const writeAuthor = (name: string) => async (draft: string) => writeFileSync(join(draft, 'author'), name);
const authorOf = (folder: string) => readFileSync(join(folder, 'author'), 'utf8');

/** Starts a process that takes the lock and then blocks its event loop until its standard input ends. */
async function startBlockedHolder(label: string) {
  const script = `
    import fs from 'node:fs';
    const { cached } = await import(${JSON.stringify(new URL('../apps/cache.ts', import.meta.url))});
    await cached('${label}/app', 1, async (draft) => {
      fs.writeFileSync(draft + '/author', 'holder');
      fs.writeSync(1, 'holding');
      fs.readFileSync(0);
      // This gives the lock's timer its turn, in which it finds that the lock has gone.
      await new Promise((resolve) => setTimeout(resolve, 1100));
    });`;
  const holder = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script]);
  onTestFinished(() => void holder.kill('SIGKILL'));
  await once(holder.stdout, 'data');
  return holder;
}

/** Backdates the lock, so that the test need not wait for it to go stale. */
function makeLockStale(label: string) {
  const [lock] = readdirSync(join(cache, label)).filter((name) => name.endsWith('.lock'));
  utimesSync(join(cache, label, lock), 0, 0);
}

test('callers that want the same folder fill it once', async () => {
  const fill = vi.fn(writeAuthor('first'));
  const folders = await Promise.all([1, 2, 3].map(() => cached('shared/app', 1, fill)));
  expect(folders.map(authorOf)).toEqual(['first', 'first', 'first']);
  expect(fill).toHaveBeenCalledOnce();
});

test('a failed build leaves no folder and no lock', async () => {
  await expect(cached('failed/app', 1, () => Promise.reject(new Error('Broken')))).rejects.toThrow('Broken');
  expect(readdirSync(join(cache, 'failed'))).toEqual([]);
});

test('the lock of a killed process is taken over', async () => {
  const holder = await startBlockedHolder('killed');
  holder.kill('SIGKILL');
  await once(holder, 'exit');
  makeLockStale('killed');
  expect(authorOf(await cached('killed/app', 1, writeAuthor('second')))).toBe('second');
});

test('a process that lost its lock while it was blocked still succeeds', async () => {
  const holder = await startBlockedHolder('blocked');
  makeLockStale('blocked');
  const folder = await cached('blocked/app', 1, writeAuthor('second'));
  holder.stdin.end();
  expect(await once(holder, 'exit')).toEqual([0, null]);
  expect(authorOf(folder)).toBe('second');
  expect(readdirSync(join(cache, 'blocked'))).toHaveLength(1);
});
