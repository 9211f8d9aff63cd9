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
  /** Returns a bounded preview of any value or `Subject`. It never throws and runs no app code. */
  preview(value: unknown): Value;
  /** Works like `preview`, but gives `(...)` for a value that is not known. */
  previewPeeked(peeked: PeekResult): Value;
  /** Returns the object or subject behind a handle, and throws if it was garbage-collected. */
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
      // Some objects cannot be read at all, such as a revoked Proxy. The preview then says why.
      return previewError(error);
    }
  }

  return {
    preview,
    previewPeeked: (peeked) => (peeked ? preview(peeked.value) : { type: 'lazy', text: '(...)' }),
    objectOf: (id) => handles.objectOf(id),
    subjectOf,
  };
}
