import { clip, limits } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { App } from '../../ember/app.ts';
import { isObject, messageOf } from '../../ember/reflect.ts';
import type { PeekResult, Subject } from '../../ember/subject.ts';
import type { Handles } from './handles.ts';
import { previewPrimitive } from './preview.ts';
import { WeakSnapshot } from './recording/weak-snapshot.ts';
import { createSubjectLookup, type Recogniser } from './subjects.ts';

/** Turns an app's values into handles and previews, and handles back into subjects. */
export interface Values {
  /** Bounded; never throws and runs no app code. Takes any value, or a `Subject`. */
  preview(value: unknown): Value;
  /** As `preview`, with `(...)` for a value that is not known. */
  previewPeeked(reading: PeekResult): Value;
  /** The object or subject that was previewed. Throws when it has been collected. */
  objectOf(id: number): object;
  subjectOf(object: object): Subject;
}

export function previewError(error: unknown): Value {
  return { type: 'unreadable', text: clip(messageOf(error), limits.previewLength * 3) };
}

export function createValues(app: App | undefined, handles: Handles, recognisers: Recogniser[] = []): Values {
  const subjectOf = createSubjectLookup(app, recognisers);

  function preview(given: unknown): Value {
    const value = WeakSnapshot.isSnapshot(given) ? (given.reference.deref() ?? given) : given;
    if (!isObject(value)) return previewPrimitive(value);
    try {
      const subject = subjectOf(value);
      return {
        type: subject.type,
        text: clip(subject.label(), limits.previewLength),
        id: handles.idOf(value),
      };
    } catch (error) {
      return previewError(error);
    }
  }

  return {
    preview,
    previewPeeked: (reading) => (reading ? preview(reading.value) : { type: 'lazy', text: '(...)' }),
    objectOf: (id) => handles.objectOf(id),
    subjectOf,
  };
}
