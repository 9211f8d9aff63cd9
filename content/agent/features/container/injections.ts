import { type Injection, type Injections, maxInjections } from '../../../../extension/protocol/container.ts';
import { isContainerSubclass } from '../../../ember/objects/framework.ts';
import { catchFault } from '../../../ember/faults.ts';
import { instanceOf, isPrivateName } from '../../../ember/registry/entries.ts';
import { injectionsOf, injectionsOfInstance, isUnloadedClass } from '../../../ember/registry/injections.ts';
import { prototypeChain, dataProperty } from '../../../ember/reflect.ts';
import { readRenderTree } from '../../../ember/render/index.ts';
import { lazyChildrenOf } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Job } from '../../runtime/slices.ts';
import type { EntryTree, EntryNode } from './entry-tree.ts';

/** An engine shares some instances with its host, so one object can have an entry in each. */
function isSameEntry(a: EntryNode | undefined, b: EntryNode): boolean {
  return (
    a === b ||
    (a !== undefined && instanceOf(b.entry) !== undefined && instanceOf(a.entry) === instanceOf(b.entry))
  );
}

/**
 * A component that a template imports is not in the container, so this reads one rendered instance of each such
 * class.
 */
function* importedInjectors(
  { app, values }: Scope,
  { entries }: EntryTree,
  { entry }: EntryNode,
): Job<Injection[]> {
  const containerPrototypes = new Set(
    [...entries.values()].map((each) => dataProperty(each.entry.factory(), 'prototype')),
  );
  const seenPrototypes = new Set<unknown>();
  const injectors: Injection[] = [];
  const pending = [...(catchFault(() => readRenderTree(app).roots()) ?? [])];
  for (let node = pending.pop(); node && entry.container; node = pending.pop()) {
    const { name } = node;
    for (const child of lazyChildrenOf(node)) if (!child || pending.push(child) % 64 === 0) yield;
    const instance = catchFault(() => node.details().instance);
    const [, prototype, parent] = instance ? prototypeChain(instance) : [];
    yield;
    if (!instance || seenPrototypes.has(prototype)) continue;
    seenPrototypes.add(prototype);
    if (
      containerPrototypes.has(prototype) ||
      (containerPrototypes.has(parent) && isContainerSubclass(prototype))
    )
      continue;
    for (const { fullName, ...injection } of injectionsOfInstance(app, entry.container, instance)) {
      if (fullName === entry.fullName)
        injectors.push({ ...injection, fullName: name, value: values.preview(instance) });
    }
  }
  return injectors;
}

export function* readInjections(
  scope: Scope,
  tree: EntryTree,
  node: EntryNode,
  showPrivate: boolean,
): Job<Injections> {
  const { app } = scope;
  const { entries } = tree;
  const injects = injectionsOf(app, node.entry)
    .filter(({ fullName }) => showPrivate || !isPrivateName(fullName))
    .map((each) => ({ ...each, key: entries.get(node.keyPrefix + each.fullName)?.key }));
  const injectedBy = node.entry.type === 'service' ? yield* importedInjectors(scope, tree, node) : [];
  let unloaded = 0;
  for (const { key, keyPrefix, entry } of entries.values()) {
    if (entry.isPrivate && !showPrivate) continue;
    if (isUnloadedClass(entry)) unloaded++;
    for (const { fullName, ...injection } of catchFault(() => injectionsOf(app, entry)) ?? []) {
      if (isSameEntry(entries.get(keyPrefix + fullName), node))
        injectedBy.push({ ...injection, key, fullName: key });
    }
    yield;
  }
  return {
    key: node.key,
    fullName: node.entry.fullName,
    injects: isUnloadedClass(node.entry) ? undefined : injects.slice(0, maxInjections),
    injectedBy: injectedBy.sort((a, b) => Number(a.implicit) - Number(b.implicit)).slice(0, maxInjections),
    injectedByTotal: injectedBy.length,
    unloaded,
  };
}
