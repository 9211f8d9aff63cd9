import type { Outcome, Sequence } from '../protocol/transport.ts';

type Completer = <Answer>(outcome: Outcome<Answer>, sequence?: Sequence) => Outcome<Answer> | undefined;

/**
 * Returns a function that puts the rows that an update keeps back into its answer, as the same objects. It takes
 * validated outcomes, and gives `undefined` for one that builds on an update that did not arrive.
 */
export function createAnswerCompleter(): Completer {
  let last: { serial?: number; rows?: unknown[] } = {};
  return <Answer>(outcome: Outcome<Answer>, { serial, kept }: Partial<Sequence> = {}) => {
    const { answer } = outcome as { answer?: { rows?: unknown[] } };
    if (!kept || outcome.error !== undefined) {
      last = { serial, rows: answer?.rows };
      return outcome;
    }
    const previous = last.serial === Number(serial) - 1 ? last.rows : undefined;
    let added = 0;
    const rows = kept.map((index) => (index < 0 ? answer?.rows?.[added++] : previous?.[index]));
    last = rows.includes(undefined) ? {} : { serial, rows };
    return last.rows && { answer: { ...answer, rows } as Answer };
  };
}
