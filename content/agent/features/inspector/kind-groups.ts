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

/** A classic component has a copy of each argument, which says less than the state that it keeps itself. */
function rankOf({ name, kind, origin }: Property, argumentNames: Set<string>): number {
  if (kind === 'tracked') return 0;
  if (origin !== undefined) return 1;
  if (argumentNames.has(name)) return 2;
  return isSetByFramework(name) ? 3 : 1;
}

function prepend(properties: Property[], section: Section): Section {
  return {
    ...section,
    size: properties.length + section.size,
    at: (index) => properties[index] ?? section.at(index - properties.length),
  };
}

function propertiesOf(section: Section): Property[] {
  const origin = section.title === 'Own' ? undefined : section.title;
  return Array.from({ length: section.size }, (_, index) => ({ ...section.at(index), origin }));
}

/**
 * Regroups the open sections that list properties by origin, so that an object's state comes before its getters and
 * services. Its methods go after all the open sections, and start folded.
 */
function groupByKind(sections: Section[], isComponent: boolean): Section[] {
  const isMerged = ({ scope, folded, size }: Section): boolean =>
    scope === 'object' && !folded && size <= maxMergedSectionSize;
  const first = sections.findIndex(isMerged);
  if (first < 0) return sections;
  const all = sections.filter(isMerged).flatMap(propertiesOf);
  // The Arguments section already shows what these hold, so they go with Ember's own members.
  const repeats = all.filter(
    ({ name, origin }) => isComponent && origin === undefined && holdsArguments(name),
  );
  const given = sections.filter(({ title }) => title === 'Arguments').flatMap(propertiesOf);
  const argumentNames = new Set(given.map(({ name }) => name.replace(/^@/, '')));
  const properties = all
    .filter((property) => !repeats.includes(property))
    .toSorted((a, b) => rankOf(a, argumentNames) - rankOf(b, argumentNames));
  const groups = titles.map((title) => ({
    ...sectionOf(
      title,
      properties.filter((property) => titleOf(property) === title),
      title === 'Methods',
    ),
    scope: 'object',
  }));
  const others = sections.slice(first).filter((section) => !isMerged(section));
  const rest = [
    ...groups,
    ...others.map((each) => (each.title === 'Framework' ? prepend(repeats, each) : each)),
  ];
  return [
    ...sections.slice(0, first),
    ...rest.filter(({ folded }) => !folded),
    ...rest.filter(({ folded }) => folded),
  ];
}

/** A plain object keeps the order of its keys, as it does in the console. */
export function groupedSectionsOf(subject: Subject): Section[] {
  if (subject.type === 'object') return subject.sections();
  return groupByKind(subject.sections(), subject instanceof ViewSubject && subject.node.kind === 'component');
}
