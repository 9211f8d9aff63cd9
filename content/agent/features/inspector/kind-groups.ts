import type { PropertyKind } from '../../../../extension/protocol/inspector.ts';
import { holdsArguments, isSetByFramework } from '../../../ember/objects/framework.ts';
import { type Property, type Section, sectionOf, type Subject } from '../../../ember/subject.ts';
import { ViewSubject } from '../view-tree/view-subject.ts';
import { maxMergedSectionSize } from './flat-list.ts';

const titles = ['State', 'Getters', 'Services', 'Methods'] as const;
type Title = (typeof titles)[number];

const titlesByKind: Partial<Record<PropertyKind, Title>> = {
  getter: 'Getters',
  computed: 'Getters',
  service: 'Services',
  injected: 'Services',
  method: 'Methods',
};

const impliedKinds = new Map<string, PropertyKind>([
  ['Arguments', 'argument'],
  ['Getters', 'getter'],
  ['Services', 'service'],
  ['Methods', 'method'],
]);

/** Returns whether the section's title already says what kind the property is. */
export function isKindImplied({ title }: Section, { kind }: Property): boolean {
  return impliedKinds.get(title) === kind;
}

function titleOf({ name, kind, origin }: Property): Title {
  const isActionsHash = origin !== undefined && (name === 'actions' || name === '_actions');
  return isActionsHash ? 'Methods' : (titlesByKind[kind] ?? 'State');
}

function rankOf({ name, kind, origin }: Property): number {
  if (kind === 'tracked') return 0;
  return origin === undefined && isSetByFramework(name) ? 2 : 1;
}

function propertiesOf(section: Section): Property[] {
  const origin = section.title === 'Own' ? undefined : section.title;
  return Array.from({ length: section.size }, (_, index) => ({ ...section.at(index), origin }));
}

/**
 * Regroups the open sections that list properties by origin, so that an object's state comes before its getters and
 * services. Its methods go after all the open sections, and start folded.
 */
function groupByKind(sections: Section[], isListed: (property: Property) => boolean): Section[] {
  const isMerged = ({ scope, folded, size }: Section): boolean =>
    scope === 'object' && !folded && size <= maxMergedSectionSize;
  const first = sections.findIndex(isMerged);
  if (first < 0) return sections;
  const properties = sections
    .filter(isMerged)
    .flatMap(propertiesOf)
    .filter(isListed)
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  const groups = titles.map((title) => ({
    ...sectionOf(
      title,
      properties.filter((property) => titleOf(property) === title),
      title === 'Methods',
    ),
    scope: 'object',
  }));
  const rest = [...groups, ...sections.slice(first).filter((section) => !isMerged(section))];
  return [
    ...sections.slice(0, first),
    ...rest.filter(({ folded }) => !folded),
    ...rest.filter(({ folded }) => folded),
  ];
}

/** A plain object keeps the order of its keys, as it does in the console. */
export function groupedSectionsOf(subject: Subject): Section[] {
  if (subject.type === 'object') return subject.sections();
  // A row of the View Tree has a section for its arguments, which these properties would repeat.
  const listsArguments = subject instanceof ViewSubject && subject.node.kind === 'component';
  return groupByKind(
    subject.sections(),
    ({ name, origin }) => !(listsArguments && origin === undefined && holdsArguments(name)),
  );
}
