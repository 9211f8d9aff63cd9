import { type Injection, type Injections, mostInjections } from '../../../extension/protocol/container.ts';
import type { App } from '../../ember/app.ts';
import { guarded } from '../../ember/patch.ts';
import { instanceOf, isPrivateName } from '../../ember/registry/entries.ts';
import { injectionsOf, isUnloadedClass } from '../../ember/registry/injections.ts';
import type { Job } from '../slices.ts';
import type { Catalogue, EntryNode } from './catalogue.ts';

/** An engine is handed some of its host's instances, so one object can have a row in each. */
function isSame(a: EntryNode | undefined, b: EntryNode): boolean {
  return (
    a === b ||
    (a !== undefined && instanceOf(b.entry) !== undefined && instanceOf(a.entry) === instanceOf(b.entry))
  );
}

export function* injectionsAround(
  app: App,
  { entries }: Catalogue,
  node: EntryNode,
  showPrivate: boolean,
): Job<Injections> {
  const injects = injectionsOf(app, node.entry)
    .filter(({ fullName }) => showPrivate || !isPrivateName(fullName))
    .map((each) => ({ ...each, key: entries.get(node.prefix + each.fullName)?.key }));
  const injectedBy: Injection[] = [];
  let unloaded = 0;
  for (const { key, prefix, entry } of entries.values()) {
    if (entry.isPrivate && !showPrivate) continue;
    if (isUnloadedClass(entry)) unloaded++;
    for (const { fullName, ...how } of guarded(() => injectionsOf(app, entry)) ?? []) {
      if (isSame(entries.get(prefix + fullName), node)) injectedBy.push({ ...how, key, fullName: key });
    }
    yield;
  }
  return {
    key: node.key,
    fullName: node.entry.fullName,
    injects: isUnloadedClass(node.entry) ? undefined : injects.slice(0, mostInjections),
    injectedBy: injectedBy.sort((a, b) => Number(a.implicit) - Number(b.implicit)).slice(0, mostInjections),
    injectedByTotal: injectedBy.length,
    unloaded,
  };
}
