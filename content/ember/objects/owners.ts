import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { hasMethod, dataProperty, objectProperty } from '../reflect.ts';
import { constantProperty, type Section, sectionOf } from '../subject.ts';

/** An app's own service may have a `lookup` and a `cache` too, but it has no registry beside them. */
function isContainer(object: object): boolean {
  const registry = objectProperty(object, '_registry') ?? objectProperty(object, 'registry');
  return registry !== undefined && objectProperty(object, 'cache') !== undefined;
}

/** For an owner or a container, an engine's too: what it has created, by full name. */
export function instancesOf(app: App, object: object): Section[] {
  const isOwner =
    hasMethod(object, 'lookup') && (dataProperty(object, '__container__') ?? isContainer(object));
  if (!isOwner && object !== app.owner && object !== app.container.raw) return [];
  const instances = readContainer(object)
    .instances()
    .toSorted(([a], [b]) => a.localeCompare(b));
  return [
    sectionOf(
      'Instances',
      instances.map(([fullName, instance]) => constantProperty(fullName, instance)),
    ),
  ];
}
