import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { bundleCommand } from '../../scripts/package/bundle-command.ts';
import { root } from '../support/run-settings.ts';
import { shell } from './project-copy.ts';

test('a newly built command runs by its path, as it must behind the link of an earlier `npm link`', async () => {
  const folder = join('dist', 'test-cli-linked');
  onTestFinished(() => rmSync(join(root, folder), { recursive: true, force: true }));
  await bundleCommand(folder);
  expect(await shell(join(root, folder), './cli.js --version')).toBe(version);
});
