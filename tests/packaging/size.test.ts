import { expect, test } from 'vitest';
import { sizeOf } from '../bench/size.ts';
import { extensionFolder } from '../support/run-settings.ts';

test('the extension is at most 900 kB, and at most 6 kB of it run in every page', () => {
  const { unpacked, everyPage } = sizeOf(extensionFolder);
  expect(unpacked).toBeLessThanOrEqual(900);
  expect(everyPage).toBeLessThanOrEqual(6);
});
