import { type Injection, type Injections, mostInjections } from '../../../../extension/protocol/container.ts';
import { isContainerSubclass } from '../../../ember/objects/framework.ts';
import { catchFault } from '../../../ember/faults.ts';
import { instanceOf, isPrivateName } from '../../../ember/registry/entries.ts';
import { injectionsOf, injectionsOfInstance, isUnloadedClass } from '../../../ember/registry/injections.ts';
import { prototypeChain, dataProperty } from '../../../ember/reflect.ts';
import { readRenderTree } from '../../../ember/render/index.ts';
import { trickleOf } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Job } from '../../runtime/slices.ts';
import type { Catalogue, EntryNode } from './catalogue.ts';

/** An engine is handed some of its host's instances, so one object can have a row in each. */
function isSame(a: EntryNode | undefined, b: EntryNode): boolean {
  return (
    a === b ||
    (a !== undefined && instanceOf(b.entry) !== undefined && instanceOf(a.entry) === instanceOf(b.entry))
  );
}

/** A component that a template imports is not in the container, so those on the page stand in, one for each class. */
function* importedInjectors(
  { app, values }: Scope,
  { entries }: Catalogue,
  { entry }: EntryNode,
): Job<Injection[]> {
  const listed = new Set(
    [...entries.values()].map((each) => dataProperty(each.entry.factory(), 'prototype')),
  );
  const seen = new Set<unknown>();
  const found: Injection[] = [];
  const waiting = [...(catchFault(() => readRenderTree(app).roots()) ?? [])];
  for (let node = waiting.pop(); node && entry.container; node = waiting.pop()) {
    const { name } = node;
    for (const child of trickleOf(node)) if (!child || waiting.push(child) % 64 === 0) yield;
    const instance = catchFault(() => node.details().instance);
    const [, prototype, parent] = instance ? prototypeChain(instance) : [];
    yield;
    if (!instance || seen.has(prototype)) continue;
    seen.add(prototype);
    if (listed.has(prototype) || (listed.has(parent) && isContainerSubclass(prototype))) continue;
    for (const { fullName, ...how } of injectionsOfInstance(app, entry.container, instance)) {
      if (fullName === entry.fullName)
        found.push({ ...how, fullName: name, value: values.preview(instance) });
    }
  }
  return found;
}

export function* injectionsAround(
  scope: Scope,
  catalogue: Catalogue,
  node: EntryNode,
  showPrivate: boolean,
): Job<Injections> {
  const { app } = scope;
  const { entries } = catalogue;
  const injects = injectionsOf(app, node.entry)
    .filter(({ fullName }) => showPrivate || !isPrivateName(fullName))
    .map((each) => ({ ...each, key: entries.get(node.prefix + each.fullName)?.key }));
  const injectedBy = node.entry.type === 'service' ? yield* importedInjectors(scope, catalogue, node) : [];
  let unloaded = 0;
  for (const { key, prefix, entry } of entries.values()) {
    if (entry.isPrivate && !showPrivate) continue;
    if (isUnloadedClass(entry)) unloaded++;
    for (const { fullName, ...how } of catchFault(() => injectionsOf(app, entry)) ?? []) {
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
