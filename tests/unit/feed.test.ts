import { expect, onTestFinished, test, vi } from 'vitest';
import { withOccasionalAcks } from '../../content/agent/runtime/acks.ts';
import { openFeed } from '../../content/agent/runtime/feed.ts';
import { createScheduler } from '../../content/agent/runtime/scheduler.ts';
import { inSlices } from '../../content/agent/runtime/slices.ts';
import { faultLog } from '../../content/ember/faults.ts';

test('a new query cancels the work on the old one', async () => {
  function* search(query: unknown) {
    // The old query would never end by itself.
    for (let left = query === 'old' ? Infinity : 10; left > 0; left--) yield;
    return query;
  }
  const sent: unknown[] = [];
  const feed = openFeed(
    createScheduler(),
    () => (query, signal) => inSlices(search(query), signal),
    async ({ outcome }) => void sent.push(outcome),
  );
  feed.setQuery('old');
  feed.setQuery('new');
  await expect.poll(() => sent).toEqual([{ answer: 'new' }]);
  feed.close();
});

test('a feed sends nothing more until the panel has acknowledged its last answer', async () => {
  const sent: unknown[] = [];
  let value = 0;
  let markDirty = () => {};
  let acknowledge = () => {};
  const feed = openFeed(
    createScheduler(),
    (controls) => ((markDirty = controls.markDirty), () => value),
    ({ outcome }) => new Promise((resolve) => void (sent.push(outcome), (acknowledge = resolve))),
  );
  feed.setQuery({});
  await expect.poll(() => sent).toHaveLength(1);
  for (value = 1; value < 1000; value++) markDirty();
  acknowledge();
  await expect.poll(() => sent).toEqual([{ answer: 0 }, { answer: 1000 }]);
  feed.close();
});

test('resend() sends an unchanged answer again', async () => {
  const sent: unknown[] = [];
  const feed = openFeed(
    createScheduler(),
    () => () => 'same',
    async ({ outcome }) => void sent.push(outcome),
  );
  feed.setQuery({});
  await expect.poll(() => sent).toHaveLength(1);
  feed.resend();
  await expect.poll(() => sent).toEqual([{ answer: 'same' }, { answer: 'same' }]);
  feed.close();
});

test('every tenth answer asks for an acknowledgement', () => {
  let kinds = '';
  const send = withOccasionalAcks(async (_message, needsAck) => void (kinds += needsAck ? 'A' : '-'));
  for (let sent = 0; sent < 21; sent++) void send({});
  expect(kinds).toBe('---------A---------A-');
});

test('a bug in a feed is recorded as a fault, and a message for the user is not', async () => {
  vi.stubGlobal('dispatchEvent', () => true);
  onTestFinished(() => void vi.unstubAllGlobals());
  const outcomeOf = (reader: () => unknown) =>
    new Promise((resolve) =>
      openFeed(
        createScheduler(),
        () => reader,
        async ({ outcome }) => resolve(outcome),
      ).setQuery({}),
    );

  expect(await outcomeOf(() => Promise.reject(new Error('No store')))).toEqual({ error: 'No store' });
  expect(await outcomeOf(() => Promise.reject(new TypeError('A bug')))).toEqual({ error: 'A bug' });
  expect(await outcomeOf(() => 1n)).toEqual({ error: expect.stringContaining('could not send') });
  expect(faultLog.list().map(({ message }) => message)).toEqual(['A bug', expect.stringContaining('BigInt')]);
});
