import type { Value } from '../../extension/protocol/value.ts';
import type { Reading, Subject } from '../ember/subject.ts';

/** Turns an app's values into handles and previews, and handles back into subjects. */
export interface Values {
  /** Bounded; never throws and runs no app code. Takes any value, or a `Subject`. */
  preview(value: unknown): Value;
  /** As `preview`, with `(...)` for a value that is not known. */
  previewReading(reading: Reading): Value;
  /** The object or subject that was previewed. Throws when it has been collected. */
  objectOf(id: number): object;
  subjectOf(object: object): Subject;
}
