import { clip, limits } from '../../../../extension/protocol/limits.ts';
import type { ValueType } from '../../../../extension/protocol/value.ts';
import { tryRead } from '../../../ember/faults.ts';
import { isObject, messageOf, dataProperty, stackOf } from '../../../ember/reflect.ts';
import { type Copy, boundedCopy, Omitted } from '../../../ember/bounded-copy.ts';
import { constantProperty, type Section, sectionOf, Subject } from '../../../ember/subject.ts';
import { weakRefOf } from '../../../ember/weak-refs.ts';
import { createSubjectLookup } from '../subjects.ts';

interface SubjectLookup {
  subjectOf(object: object): Subject;
}

/** Describes an object by its shape alone, without asking an app or a feature about it. */
const byShape: SubjectLookup = { subjectOf: createSubjectLookup(undefined, []) };

const maxCopiedValues = 50;

function fieldsOf(error: object): object {
  const own = Object.fromEntries(Object.keys(error).map((key) => [key, dataProperty(error, key)]));
  return { name: dataProperty(error, 'name'), message: messageOf(error), stack: stackOf(error), ...own };
}

/** Holds an object in a recording weakly. Once the object is garbage-collected, the snapshot shows in its place. */
export class WeakSnapshot extends Subject {
  readonly type: ValueType;
  readonly reference: WeakRef<object>;
  readonly #label: string;
  /** Only an error, an array or a plain object is copied. */
  readonly #copy: Copy | undefined;

  constructor(lookup: SubjectLookup, object: object) {
    super();
    // Each of these reads fails on a Proxy that is revoked or whose traps throw.
    const subject = tryRead(() => lookup.subjectOf(object));
    const type = (this.type = subject?.type ?? 'instance');
    const isData = /^(error|array|object)$/.test(type) && subject?.existing() === object;
    this.reference = weakRefOf(object);
    this.#label = clip(tryRead(() => subject?.label()) ?? 'Proxy', limits.previewLength);
    this.#copy = isData
      ? tryRead(() => boundedCopy(type === 'error' ? fieldsOf(object) : object, maxCopiedValues).copy)
      : undefined;
  }

  label(): string {
    return this.#label;
  }

  override summary(): string {
    return 'This object was garbage-collected, because a recording keeps no object alive.';
  }

  sections(): Section[] {
    const entries = Object.entries(this.#copy ?? {}) as [string, Copy][];
    const properties = entries.map(([key, copy]) =>
      constantProperty(key, copy instanceof Omitted ? copy.note : copy),
    );
    return [sectionOf('As recorded', properties)];
  }

  target(): unknown {
    return this.reference.deref() ?? this.#copy ?? this.#label;
  }

  static isSnapshot(value: unknown): value is WeakSnapshot {
    return Subject.is(value) && value instanceof WeakSnapshot;
  }
}

/** Returns what a recording should store for a value. Primitives and subjects are stored as they are. */
export function weakSnapshot(value: unknown, lookup = byShape): unknown {
  return isObject(value) && !Subject.is(value) ? new WeakSnapshot(lookup, value) : value;
}

/** Returns the original value or, if that was garbage-collected, its copy or its label. */
export function deref(value: unknown): unknown {
  return WeakSnapshot.isSnapshot(value) ? value.target() : value;
}

export function referenceTo(value: unknown): WeakRef<object> | undefined {
  if (WeakSnapshot.isSnapshot(value)) return value.reference;
  return isObject(value) ? weakRefOf(value) : undefined;
}
