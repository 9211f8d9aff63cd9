import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/run-settings.ts';

function step(...command: string[]) {
  const args = [join(root, 'scripts/step.js'), 'Fetching things', ...command];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

const noise = 'for (let n = 0; n < 130; n++) console.log("Unpacking", n); console.error("A warning");';

test('a step that succeeds takes one line, on standard error', () => {
  expect(step(process.execPath, '-e', noise)).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^Fetching things \.+ done \(\d+ s\)\n$/),
  });
});

test('a step that fails shows its log', () => {
  const { status, stderr } = step(process.execPath, '-e', `${noise} process.exitCode = 7;`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Fetching things \.+ failed \(\d+ s\)\n.* ended with 7\. Its log:\n/);
  expect(stderr).toContain('\nUnpacking 129\n');
  expect(stderr).toMatch(/^A warning$/m);
});

test('a step whose program does not exist says so', () => {
  expect(step('/nowhere/program')).toMatchObject({ status: 1, stderr: expect.stringContaining('ENOENT') });
});
