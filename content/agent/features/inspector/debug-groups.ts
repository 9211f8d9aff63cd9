// Shows the groups of an object's `_debugInfo()`. That is app code, so it runs only after a click.
import { debugInfoActions } from '../../../../extension/protocol/inspector.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import type { App } from '../../../ember/app.ts';
import {
  classHasDebugInfo,
  type DebugInfo,
  hasDebugInfo,
  runDebugInfo,
} from '../../../ember/objects/debug-info.ts';
import { descriptorOf } from '../../../ember/reflect.ts';
import type { Action, Property, Section, Subject } from '../../../ember/subject.ts';
import type { InspectionState } from './inspection-state.ts';

/** The groups stay for as long as the inspector shows the object. */
const shownGroups = new WeakMap<InspectionState, DebugInfo & { object: object }>();

const maxSearchedSectionSize = 2_000;
const maxTitleLength = 80;

/** Returns a function that gives the object which has the method. It materialises a record that has no instance. */
function findOwner(app: App, { object }: InspectionState, subject: Subject): (() => unknown) | undefined {
  const existing = subject.existing();
  const owner = [object, existing].find(hasDebugInfo);
  if (owner) return () => owner;
  const isModelClass = subject.type === 'record' && typeof existing === 'function';
  return isModelClass && classHasDebugInfo(app, existing) ? () => subject.target() : undefined;
}

export function debugGroupActions(app: App, inspection: InspectionState, subject: Subject): Action[] {
  if (shownGroups.has(inspection))
    return [{ label: debugInfoActions.hide, run: () => shownGroups.delete(inspection) }];
  const ownerOf = findOwner(app, inspection, subject);
  if (!ownerOf) return [];
  const run = (): void => {
    const object = ownerOf() as object;
    shownGroups.set(inspection, { ...runDebugInfo(app, object), object });
  };
  return [{ label: debugInfoActions.show, run }];
}

function propertiesByName(sections: Section[]): Map<string, Property> {
  const properties = sections
    .filter(({ indexed, size }) => !indexed && size <= maxSearchedSectionSize)
    .flatMap((section) => Array.from({ length: section.size }, (_, index) => section.at(index)));
  return new Map(properties.toReversed().map((property) => [property.name, property]));
}

/** A group may also name a path, or a key that only Ember's `get` finds. */
function unlistedProperty(app: App, object: object, name: string): Property {
  const path = name.split('.');
  const isPath = path.length > 1 && !descriptorOf(object, name);
  const follow = (holder: unknown, key: string): unknown =>
    holder === null || holder === undefined ? undefined : app.objects.get(Object(holder) as object, key);
  return {
    name,
    kind: isPath ? 'getter' : 'stored',
    peek: () => (isPath ? undefined : app.objects.peek(object, name)),
    evaluate: () => (isPath ? path.reduce(follow, object) : follow(object, name)),
  };
}

/** Puts the groups before the subject's own sections. A property looks and edits the same in both. */
export function withDebugGroups(
  app: App,
  inspection: InspectionState,
  subject: Subject,
  sections: Section[],
): Section[] {
  const shown = shownGroups.get(inspection);
  if (!shown) return sections;
  const { object, groups, includesOthers } = shown;
  // Only a record's rows are all properties of the object. A component's also describe its template.
  const known = propertiesByName([
    ...(subject.type === 'record' ? sections : []),
    ...app.objects.sections(object),
  ]);
  // A section's title is its key, so groups that share a name are merged.
  const byTitle = new Map<string, { names: string[]; folded: boolean }>();
  for (const { name, properties, isExpanded } of groups) {
    const title = `${clip(name.replace(/\s+/g, ' '), maxTitleLength)} (_debugInfo)`;
    const { names = [], folded = true } = byTitle.get(title) ?? {};
    byTitle.set(title, { names: [...new Set([...names, ...properties])], folded: folded && !isExpanded });
  }
  return [
    ...[...byTitle].map(([title, { names, folded }]): Section => {
      const propertyNamed = (name: string): Property =>
        known.get(name) ?? unlistedProperty(app, object, name);
      return { title, folded, size: names.length, at: (index) => propertyNamed(names[index] ?? '') };
    }),
    ...sections.map((section) => (includesOthers ? section : { ...section, folded: true })),
  ];
}
