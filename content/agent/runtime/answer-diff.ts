// Most answers are a window of rows, and most of those rows are the same as in the answer before.
import { limits } from '../../../extension/protocol/limits.ts';
import type { Outcome, Sequence } from '../../../extension/protocol/transport.ts';

export interface Update {
  /** Its rows are only those that `sequence.kept` does not take from the previous update. */
  outcome: Outcome;
  sequence: Sequence;
}

/** The message around an outcome needs some of the allowed length. */
const maxOutcomeLength = limits.messageLength - 10_000;

/** A reader freezes a row that it caches, which promises that nothing in the row will change. */
const frozenRowTexts = new WeakMap<object, string>();

function textOfRow(row: object): string {
  let text = frozenRowTexts.get(row);
  if (text === undefined) {
    text = JSON.stringify(row);
    if (Object.isFrozen(row)) frozenRowTexts.set(row, text);
  }
  return text;
}

/** Compares each outcome of one feed with the one that was last sent. */
export class AnswerDiff {
  private serial = 0;
  private lastText = '';
  private lastRows: string[] = [];

  /** Makes the next update a whole one, even if nothing has changed. */
  reset(): void {
    this.lastText = '';
    this.lastRows = [];
  }

  /** Returns `undefined` if the outcome is the same as the last. */
  next(outcome: Outcome): Update | undefined {
    const { answer } = outcome as { answer?: { rows?: unknown } };
    const isWindow = Array.isArray(answer?.rows) && answer.rows.length <= limits.rows;
    const rows = isWindow ? (answer.rows as object[]) : [];
    const text = JSON.stringify(isWindow ? { ...answer, rows: [] } : [outcome]);
    const rowTexts = rows.map(textOfRow);
    const { lastRows } = this;
    const hasSameRows = rows.length === lastRows.length && rowTexts.every((each, i) => each === lastRows[i]);
    if (hasSameRows && text === this.lastText) return undefined;
    if (rowTexts.reduce((length, each) => length + each.length, text.length) > maxOutcomeLength)
      return this.next({ error: 'There is more here than one message may carry. Narrow the view.' });

    this.lastText = text;
    this.lastRows = rowTexts;
    const serial = ++this.serial;
    const kept = rowTexts.map((each, index) => (each === lastRows[index] ? index : lastRows.indexOf(each)));
    if (kept.every((index) => index < 0)) return { outcome, sequence: { serial } };
    const newRows = rows.filter((_row, index) => kept[index] === -1);
    return { outcome: { answer: { ...answer, rows: newRows } }, sequence: { serial, kept } };
  }
}
