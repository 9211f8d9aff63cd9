import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createRateLimiter } from '../../extension/protocol/rate-limiter.ts';
import { contract } from '../../extension/protocol/contract.ts';
import { limits } from '../../extension/protocol/limits.ts';
import { readEnvelope } from '../../extension/client/envelope.ts';

const seeded = { seed: 20261221, numRuns: 1_000 };
const field = (...likely: unknown[]) => fc.oneof(fc.constantFrom(...likely), fc.jsonValue({ maxDepth: 2 }));
const report = {
  agent: 1,
  apps: [{ id: 1, name: 'app', root: 'body' }],
  hasUnreachableApp: false,
  faults: [],
};

const almostValid = fc.record(
  {
    t: field('q', 's'),
    m: field('update', 'report', 'constructor', '__proto__'),
    i: field('id'),
    a: field([1, { answer: 2 }], [1, { error: 'No' }], [report], [-1, {}]),
    r: field({}, { answer: null }, { error: 'No' }, { error: {} }),
    e: field('error'),
  },
  { requiredKeys: ['t'] },
);

test('any message is either one of the three that an agent may send, or refused', () => {
  let accepted = 0;
  const text = fc.oneof(fc.string(), fc.json(), fc.anything(), {
    weight: 6,
    arbitrary: almostValid.map((each) => JSON.stringify(each)),
  });
  const property = fc.property(text, (message) => {
    const envelope = readEnvelope(message);
    if (!envelope) return;
    accepted++;
    expect(['i r t', 'a m t', 'a i m t']).toContain(Object.keys(envelope).toSorted().join(' '));
    expect('m' in envelope ? envelope.m : 'reply').toMatch(/^(update|report|reply)$/);
  });
  fc.assert(property, seeded);
  expect(accepted).toBeGreaterThan(10);
});

test('validating any answer never throws', () => {
  const property = fc.property(
    fc.jsonValue(),
    fc.constantFrom(...Object.values(contract)),
    (answer, { output }) => {
      expect(typeof v.safeParse(output, answer).success).toBe('boolean');
    },
  );
  fc.assert(property, seeded);
});

test('deep nesting and long lists are refused', () => {
  expect(readEnvelope('['.repeat(500_000) + ']'.repeat(500_000))).toBeUndefined();
  const reportOf = (length: number) =>
    JSON.stringify({
      t: 'q',
      m: 'report',
      a: [{ ...report, apps: Array.from({ length }, () => report.apps[0]) }],
    });
  expect(readEnvelope(reportOf(200))).toBeDefined();
  expect(readEnvelope(reportOf(201))).toBeUndefined();
});

test('a frame that exceeds the rate limit is refused until the next second', () => {
  let now = 0;
  const check = createRateLimiter(() => now);
  expect([check({}), check('x'.repeat(limits.messageLength + 1)), check('{}')]).toEqual([
    'malformed',
    'oversized',
    undefined,
  ]);
  const refusals = Array.from({ length: limits.messagesPerSecond }, () => check('{}'));
  expect(refusals.filter(Boolean)).toEqual(['too frequent', 'too frequent', 'too frequent']);
  now = 1000;
  expect(check('{}')).toBeUndefined();
});
