import { expect, test, vi } from 'vitest';
import { logUnlessExpected } from '../../background/errors.ts';

test('the background worker logs every error except those of a closed tab or a restricted page', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const unexpected = [new Error("Could not load file: 'agent.js'."), undefined];
  const expected = [
    'No tab with id: 7.',
    'Frame with ID 3 was removed.',
    'Cannot access a chrome:// URL',
    'Missing host permission for the tab',
    'Could not establish connection. Receiving end does not exist.',
  ];
  for (const error of [...expected.map((message) => new Error(message)), ...unexpected])
    logUnlessExpected(error);
  expect(log.mock.calls.flat()).toEqual(unexpected);
  log.mockRestore();
});
