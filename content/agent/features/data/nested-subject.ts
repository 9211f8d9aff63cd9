import { clip } from '../../../../extension/protocol/limits.ts';
import type { ValueType } from '../../../../extension/protocol/value.ts';
import { isObject } from '../../../ember/reflect.ts';
import { type NestedMember, NestedValue } from '../../../ember/store/nested-value.ts';
import type { Entry, Reading } from '../../../ember/store/reader.ts';
import { type PeekResult, type Property, type Section, Subject } from '../../../ember/subject.ts';
import { cachedChild } from './cached-child.ts';
import { shortPreview, timeOf } from './plain-values.ts';

/** Returns the subject of a nested value that is a record too, as a fragment is. */
type RecordLookup = (entry: Entry) => Subject;

const maxPreviewedMembers = 5;
const maxMemberLength = 40;

function memberText(reading: Reading): string {
  if (!reading || 'raw' in reading) return '(...)';
  const { value } = reading;
  if (NestedValue.is(value)) return value.parts.isList ? `Array(${value.parts.members().size})` : '{…}';
  if (typeof value === 'string') return JSON.stringify(clip(value, maxMemberLength));
  return isObject(value) && timeOf(value) === undefined ? '{…}' : shortPreview(value);
}

/** An object or a list inside a record, such as a schema object or a fragment array. */
export class NestedSubject extends Subject {
  readonly type: ValueType;

  private constructor(
    private readonly nested: NestedValue,
    private readonly recordOf: RecordLookup,
  ) {
    super();
    const { isList, typeName } = nested.parts;
    this.type = isList ? 'array' : typeName === undefined ? 'object' : 'instance';
  }

  static of(nested: NestedValue, recordOf: RecordLookup): NestedSubject {
    const { holder, key } = nested.parts;
    return cachedChild(holder, `nested ${key}`, () => new NestedSubject(nested, recordOf));
  }

  label(): string {
    const { isList, typeName, members } = this.nested.parts;
    const { size, at } = members();
    const texts = Array.from({ length: Math.min(size, maxPreviewedMembers) }, (_, index) => {
      const { name, read } = at(index);
      return `${isList ? '' : `${name}: `}${memberText(read())}`;
    });
    const text = [...texts, ...(size > texts.length ? ['…'] : [])].join(', ');
    if (isList) return `${size > 0 ? `(${size}) ` : ''}[${text}]`;
    return `${typeName ?? ''} {${text}}`.trim();
  }

  override summary(): string {
    return this.nested.parts.summary;
  }

  sections(): Section[] {
    const { isList, members } = this.nested.parts;
    const { size, at } = members();
    const propertyAt = (index: number): Property => memberProperty(at(index), this.recordOf);
    return [{ title: isList ? 'Items' : 'Fields', indexed: isList, size, at: propertyAt }];
  }

  target(): unknown {
    return this.nested.parts.target();
  }
}

function peekReading(reading: Reading, recordOf: RecordLookup): PeekResult {
  if (!reading || 'raw' in reading) return undefined;
  const { value } = reading;
  if (!NestedValue.is(value)) return reading;
  return { value: value.parts.entry ? recordOf(value.parts.entry) : NestedSubject.of(value, recordOf) };
}

/** Says what the value's preview leaves out: the raw data behind `(...)`, or the fields behind a fragment's title. */
function noteOf(reading: Reading, recordOf: RecordLookup): string | undefined {
  if (!reading) return undefined;
  if ('raw' in reading) return `raw ${shortPreview(reading.raw)}`;
  const { value } = reading;
  return NestedValue.is(value) && value.parts.entry ? NestedSubject.of(value, recordOf).label() : undefined;
}

export function memberProperty(member: NestedMember, recordOf: RecordLookup): Property {
  const { name, read, evaluate, write, readOnly } = member;
  const reading = read();
  return {
    name,
    kind: 'attribute',
    peek: () => peekReading(read(), recordOf),
    evaluate: reading && 'value' in reading ? undefined : evaluate,
    write,
    readOnly,
    note: noteOf(reading, recordOf),
  };
}
