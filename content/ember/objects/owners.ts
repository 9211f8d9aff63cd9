import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { hasMethod, stored } from '../reflect.ts';
import { fact, type Section, sectionOf } from '../subject.ts';

/** For an owner or a container, an engine's too: what it has created, by full name. */
export function instancesOf(app: App, object: object): Section[] {
  const isOwner = hasMethod(object, 'lookup') && (stored(object, '__container__') ?? stored(object, 'cache'));
  if (!isOwner && object !== app.owner) return [];
  const instances = readContainer(object)
    .instances()
    .toSorted(([a], [b]) => a.localeCompare(b));
  return [
    sectionOf(
      'Instances',
      instances.map(([fullName, instance]) => fact(fullName, instance)),
    ),
  ];
}
