import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnswerDiff } from '../../content/agent/runtime/answer-diff.ts';
import { createAnswerCompleter } from '../../extension/client/kept-rows.ts';
import { limits } from '../../extension/protocol/limits.ts';

const windowOf = (...keys: string[]) => ({ answer: { total: 9, rows: keys.map((key) => ({ key })) } });

test('an update carries only the rows that the last one lacked, and the client keeps the others as they are', () => {
  const [diff, complete] = [new AnswerDiff(), createAnswerCompleter()];
  const first = diff.next(windowOf('a', 'b', 'c'))!;
  const second = diff.next(windowOf('b', 'c', 'd'))!;
  expect(second).toEqual({ outcome: windowOf('d'), sequence: { serial: 2, kept: [1, 2, -1] } });
  expect(diff.next(windowOf('b', 'c', 'd'))).toBeUndefined();

  const [before, after] = [first, second].map(
    ({ outcome, sequence }) => complete(outcome, sequence) as ReturnType<typeof windowOf>,
  );
  expect(after).toEqual(windowOf('b', 'c', 'd'));
  expect(after.answer.rows[0]).toBe(before.answer.rows[1]);
});

test('whichever updates are lost, the client gives the right answer or none, and a reset mends it', () => {
  const outcome = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.array(fc.constantFrom(...'abcde'.split(''))).map((keys) => windowOf(...keys)),
    },
    fc.constantFrom({ error: 'No store' }, { answer: 3 }, { answer: null }, {}),
  );
  const step = fc.record({ outcome, fate: fc.constantFrom('arrives', 'arrives', 'lost', 'resent') });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const [diff, complete] = [new AnswerDiff(), createAnswerCompleter()];
      let hasGap = false;
      for (const { outcome: sent, fate } of steps) {
        if (fate === 'resent') diff.reset();
        const update = diff.next(sent);
        hasGap = fate === 'lost' || (hasGap && fate !== 'resent');
        if (!update || fate === 'lost') continue;
        const received = complete(update.outcome, update.sequence);
        if (received || !hasGap) expect(received).toEqual(sent);
      }
    }),
  );
});

test('a row that its reader changes in place is sent again', () => {
  const diff = new AnswerDiff();
  const outcome = windowOf('a');
  diff.next(outcome);
  outcome.answer.rows[0].key = 'b';
  expect(diff.next(outcome)?.outcome).toEqual(windowOf('b'));
});

test('an answer that no message can carry becomes an error', () => {
  const { outcome } = new AnswerDiff().next(windowOf('x'.repeat(limits.messageLength)))!;
  expect(outcome.error).toContain('Narrow the view');
});

test('a forged update cannot take a row that does not exist', () => {
  for (const index of [1, 0.5, -1]) {
    const complete = createAnswerCompleter();
    complete(windowOf('a'), { serial: 1 });
    expect(complete(windowOf(), { serial: 2, kept: [index] })).toBeUndefined();
  }
});
