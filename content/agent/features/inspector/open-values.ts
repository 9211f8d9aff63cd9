// Lists the properties of a value that the user has opened in place, below the row that holds it.
import type { InspectorRow } from '../../../../extension/protocol/inspector.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { messageOf } from '../../../ember/reflect.ts';
import type { Property, Section, Subject } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Values } from '../../runtime/values.ts';
import { canOpenInPlace, describeHeading, describeProperty } from './describe-row.ts';
import type { InspectionState } from './inspection-state.ts';
import { groupedSectionsOf } from './kind-groups.ts';
import { findProperty, keySeparator, propertyKey, sectionKey } from './rows.ts';

/** A row is described only if it is in the requested range. */
export type NestedRow = () => InspectorRow;

/** A longer section would push the rows after it far away, so its last row leads into the value instead. */
const maxRowsInSection = 100;

interface Context {
  scope: Scope;
  values: Values;
  openKeys: Set<string>;
}

/** The row whose value is open. */
interface Parent {
  inspection: InspectionState;
  key: string;
  depth: number;
  path: string;
}

/** Returns the state of the object that a row shows now, if that can be opened. It runs no app code. */
function openValue(
  values: Values,
  inspection: InspectionState,
  key: string,
  property: Property,
): InspectionState | undefined {
  const { value } = inspection.describeValue(values, key, property);
  return canOpenInPlace(key, value) ? inspection.nested(values.objectOf(value.id)) : undefined;
}

/** An object's own values are listed directly, as in the console. Its other sections keep a heading, and start closed. */
function splitSections(subject: Subject): { direct: Section[]; headed: Section[] } {
  const hasClass = subject.type === 'instance' || subject.type === 'record';
  const sections = groupedSectionsOf(subject).filter(({ size, folded }) => size > 0 && (hasClass || !folded));
  const direct = sections.filter(
    (section, index) =>
      !section.folded && (index === 0 || section.scope === 'object' || section.at(0).kind === 'relationship'),
  );
  return { direct, headed: sections.filter((section) => !direct.includes(section)) };
}

function sectionRows(context: Context, parent: Parent, section: Section, depth: number): NestedRow[] {
  const { values, openKeys } = context;
  const { inspection } = parent;
  const rows: NestedRow[] = [];
  for (let index = 0; index < Math.min(section.size, maxRowsInSection); index++) {
    const property = section.at(index);
    const key = parent.key + keySeparator + propertyKey(section, index, property);
    const path = clip(`${parent.path}.${property.name}`);
    const below = openKeys.has(key)
      ? rowsBelow(context, { inspection, key, depth, path }, property)
      : undefined;
    const place = { key, depth, isOpen: below !== undefined };
    rows.push(
      () => ({ ...describeProperty(context.scope, inspection, section, property, place), path }),
      ...(below ?? []),
    );
  }
  if (section.size <= maxRowsInSection) return rows;
  const text = `${(section.size - maxRowsInSection).toLocaleString('en')} more`;
  const more = (): InspectorRow => ({
    key: clip(`${parent.key}${keySeparator}…${section.title}`),
    depth,
    name: '…',
    path: clip(parent.path),
    value: { ...values.preview(inspection.object), type: 'instance', text },
  });
  return [...rows, more];
}

function messageRow({ key, depth }: Parent, message: string): NestedRow {
  return () => ({ key: key + keySeparator, depth: depth + 1, name: clip(message) });
}

function valueRows(context: Context, parent: Parent): NestedRow[] {
  const { direct, headed } = splitSections(context.values.subjectOf(parent.inspection.object));
  const depth = parent.depth + 1;
  const rows = [
    ...direct.flatMap((section) => sectionRows(context, parent, section, depth)),
    ...headed.flatMap((section) => {
      const key = parent.key + keySeparator + sectionKey(section);
      const isOpen = context.openKeys.has(key);
      const heading: NestedRow = () => describeHeading(section, section.size, { key, depth, isOpen });
      return [heading, ...(isOpen ? sectionRows(context, parent, section, depth + 1) : [])];
    }),
  ];
  return rows.length > 0 ? rows : [messageRow(parent, 'No properties')];
}

/** `row.inspection` is the state of the object that has the property. */
export function rowsBelow(context: Context, row: Parent, property: Property): NestedRow[] | undefined {
  const inspection = openValue(context.values, row.inspection, row.key, property);
  if (!inspection) return undefined;
  try {
    return valueRows(context, { ...row, inspection });
  } catch (error) {
    // A Proxy's traps may throw, for example. That must not cost the rows of the other properties.
    return [messageRow(row, `Cannot be listed: ${messageOf(error)}`)];
  }
}

/** Finds the property of a row at any depth, and the state of the object that has it. */
export function resolveKey(
  values: Values,
  root: InspectionState,
  sections: Section[],
  key: string,
): { inspection: InspectionState; property: Property } {
  const [first = '', ...rest] = key.split(keySeparator);
  let found = { inspection: root, property: findProperty(sections, first) };
  let parentKey = first;
  for (const ownKey of rest) {
    const inspection = openValue(values, found.inspection, parentKey, found.property);
    if (!inspection) throw new Error('This property no longer exists.');
    found = { inspection, property: findProperty(values.subjectOf(inspection.object).sections(), ownKey) };
    parentKey += keySeparator + ownKey;
  }
  return found;
}
