import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { hasMethod, dataProperty, objectProperty } from '../reflect.ts';
import { constantProperty, type Section, sectionOf } from '../subject.ts';

/** An app's own service may have a `lookup` and a `cache` too, so a registry is required as well. */
function isContainer(object: object): boolean {
  const registry = objectProperty(object, '_registry') ?? objectProperty(object, 'registry');
  return registry !== undefined && objectProperty(object, 'cache') !== undefined;
}

/** For the owner or the container of an app or an engine, lists the instances that it has created, by full name. */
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
