import { clip, limits } from '../../../../extension/protocol/limits.ts';
import type { ValueType } from '../../../../extension/protocol/value.ts';
import { tryRead } from '../../../ember/faults.ts';
import { isObject, messageOf, ownDescriptor, sourceOf, dataProperty } from '../../../ember/reflect.ts';
import { type Copy, copyOf, Cut } from '../../../ember/bounded-copy.ts';
import { constantProperty, type Section, sectionOf, Subject } from '../../../ember/subject.ts';
import { weakRefOf } from '../../../ember/weak.ts';
import { createSubjectLookup } from '../subjects.ts';

interface SubjectLookup {
  subjectOf(object: object): Subject;
}

/** Describes an object by its shape alone, without asking an app or a feature about it. */
const byShape: SubjectLookup = { subjectOf: createSubjectLookup(undefined, []) };

const copiedValues = 50;

function fieldsOf(error: object): object {
  // The browser gives the stack through a getter of its own.
  const { get } = ownDescriptor(error, 'stack') ?? {};
  const stack: unknown = sourceOf(get).includes('[native code]')
    ? get?.call(error)
    : dataProperty(error, 'stack');
  const own = Object.fromEntries(Object.keys(error).map((key) => [key, dataProperty(error, key)]));
  return { name: dataProperty(error, 'name'), message: messageOf(error), stack, ...own };
}

/** An object in a recording. It is held weakly, and once the app has let go of it this shows in its place. */
export class WeakSnapshot extends Subject {
  readonly type: ValueType;
  readonly reference: WeakRef<object>;
  readonly #label: string;
  /** Only of an error, an array or a plain object. */
  readonly #copy: Copy | undefined;

  constructor(lookup: SubjectLookup, object: object) {
    super();
    const subject = tryRead(() => lookup.subjectOf(object));
    const type = (this.type = subject?.type ?? 'instance');
    const isData = /^(error|array|object)$/.test(type) && subject?.existing() === object;
    this.reference = weakRefOf(object);
    this.#label = clip(tryRead(() => subject?.label()) ?? 'Proxy', limits.previewLength);
    this.#copy = isData
      ? tryRead(() => copyOf(type === 'error' ? fieldsOf(object) : object, copiedValues).copy)
      : undefined;
  }

  label(): string {
    return this.#label;
  }

  override summary(): string {
    return 'The app has let go of this object, and a recording keeps none alive.';
  }

  sections(): Section[] {
    const entries = Object.entries(this.#copy ?? {}) as [string, Copy][];
    const facts = entries.map(([key, copy]) => constantProperty(key, copy instanceof Cut ? copy.note : copy));
    return [sectionOf('As recorded', facts)];
  }

  target(): unknown {
    return this.reference.deref() ?? this.#copy ?? this.#label;
  }

  static isSnapshot(value: unknown): value is WeakSnapshot {
    return Subject.is(value) && value instanceof WeakSnapshot;
  }
}

/** What to store in place of any value. */
export function weakSnapshot(value: unknown, lookup = byShape): unknown {
  return isObject(value) && !Subject.is(value) ? new WeakSnapshot(lookup, value) : value;
}

/** The value that was kept, or else the copy or the text that is left of it. */
export function deref(value: unknown): unknown {
  return WeakSnapshot.isSnapshot(value) ? value.target() : value;
}

export function referenceTo(value: unknown): WeakRef<object> | undefined {
  if (WeakSnapshot.isSnapshot(value)) return value.reference;
  return isObject(value) ? weakRefOf(value) : undefined;
}
