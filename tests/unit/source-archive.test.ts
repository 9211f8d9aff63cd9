import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject } from '../../scripts/package/files.ts';
import { root } from '../support/run-settings.ts';

test('the source archive has every file that git has', () => {
  // The list is empty where git is missing, and in an unpacked source archive.
  const tracked = spawnSync('git', ['ls-files', '-z'], { cwd: root, encoding: 'utf8' }).stdout ?? '';
  const archived = readProject(root);
  const isLeftOut = (path: string) => path && !archived.has(path) && existsSync(`${root}/${path}`);
  expect(tracked.split('\0').filter(isLeftOut), 'add these to scripts/package/files.ts').toEqual([]);
});
