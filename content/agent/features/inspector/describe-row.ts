import { type InspectorRow, maxLinksInRow } from '../../../../extension/protocol/inspector.ts';
import { clip, limits } from '../../../../extension/protocol/limits.ts';
import type { Value, ValueType } from '../../../../extension/protocol/value.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Property, Section } from '../../../ember/subject.ts';
import { AddonSubject } from '../../runtime/addon-subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { watchesOf } from '../watch/watches.ts';
import type { InspectionState } from './inspection-state.ts';
import { isKindImplied } from './kind-groups.ts';

/** The preview of these types is the whole value. */
const leafTypes = new Set<ValueType>(['function', 'date']);

/** A key grows with each level, and must leave room for the next one. */
const maxOpenKeyLength = limits.textLength * 0.75;

export function canOpenInPlace(key: string, value: Value | undefined): value is Value & { id: number } {
  if (value?.id === undefined || leafTypes.has(value.type) || key.length > maxOpenKeyLength) return false;
  return value.text !== '[]' && value.text !== '{}';
}

interface Place {
  key: string;
  depth: number;
  isOpen: boolean;
}

export function describeHeading(
  section: Section,
  count: number,
  { key, depth, isOpen }: Place,
): InspectorRow {
  return {
    key: clip(key),
    depth,
    expanded: isOpen,
    name: clip(section.title),
    note: String(count),
    limitation: section.note,
  };
}

function addonNoteOf({ values }: Scope, value: Value | undefined): string | undefined {
  const subject =
    value?.type === 'instance' && value.id !== undefined && values.subjectOf(values.objectOf(value.id));
  const textOf = (each: unknown): string => {
    const { type, text } = values.preview(each);
    return type === 'string' ? `"${text}"` : text;
  };
  const note = subject instanceof AddonSubject ? subject.view.rowNote?.(textOf) : undefined;
  return note && clip(note);
}

export function describeProperty(
  scope: Scope,
  inspection: InspectionState,
  section: Section,
  property: Property,
  { key, depth, isOpen }: Place,
): InspectorRow {
  const { values } = scope;
  const { name, kind, origin, note, problem } = property;
  const details = {
    kind,
    isKindImplied: isKindImplied(section, property) || undefined,
    origin: origin && clip(origin),
    note: note && clip(note),
    problem: problem && clip(problem),
    editable: property.write && true,
    watchable: property.watchable && true,
    watchId: watchesOf(scope).of(property)?.id,
    source: property.source,
    comparable: property.compare && true,
    onPage: depth === 1 && property.bounds ? true : undefined,
    links: catchFault(() => property.links?.())
      ?.slice(0, maxLinksInRow)
      .map(({ label, object }) => ({ label: clip(label), value: values.preview(object) })),
    ...inspection.describeValue(values, key, property),
  };
  details.note ??= catchFault(() => addonNoteOf(scope, details.value));
  const expanded = canOpenInPlace(key, details.value) ? isOpen : undefined;
  return { key: clip(key), depth, expanded, name: clip(name), ...details };
}
