// Glimmer's append VM does the first render of every component and block.
import type { App } from '../../app.ts';
import { catchFault, tryRead } from '../../faults.ts';
import { hasMethod, dataProperty, objectProperty } from '../../reflect.ts';
import { emberExport } from '../ember-modules.ts';
import type { Opcode } from './opcodes.ts';
import { findInRoots, type Renderer } from './renderers.ts';

/** Finds the prototype of the append VM: among Ember's exports if possible, and otherwise by creating a VM. */
export function findVmPrototype(app: App, renderer: Renderer): object | undefined {
  const exported = [
    emberExport(app, '@glimmer/runtime', 'LowLevelVM'),
    emberExport(app, '@glimmer/runtime/lib/vm/append'),
    emberExport(app, 'glimmer-runtime/lib/vm/append'),
  ].map((vm) => objectProperty(vm, 'prototype'));
  const exportedPrototype = exported.find((prototype) => hasMethod(prototype, 'beginCacheGroup'));
  if (exportedPrototype) return exportedPrototype;
  // Ember 2.15 to 2.18 do not export the VM, but `render` returns one that has not started yet.
  const template: { render?(self: null, into: Element): object } | undefined = objectProperty(
    renderer,
    '_rootTemplate',
  );
  const idleVm = catchFault(() =>
    objectProperty(template?.render?.(null, document.createElement('div')), 'vm'),
  );
  if (idleVm) return Reflect.getPrototypeOf(idleVm) ?? undefined;
  return vmPrototypeOfBlock(findInRoots(renderer, (opcode) => 'handleException' in opcode)?.[0]);
}

export function vmPrototypeOfBlock(block: Opcode | undefined): object | undefined {
  const state: { resume?(runtime: unknown): object; evaluate?(): object } | undefined = objectProperty(
    block,
    'state',
  );
  // A block creates a VM to render again, which runs nothing yet. This private call differs between versions,
  // so it may throw.
  const vm = tryRead(() => state?.evaluate?.() ?? state?.resume?.(dataProperty(block, 'runtime')));
  return hasMethod(vm, 'beginCacheGroup') ? (Reflect.getPrototypeOf(vm as object) as object) : undefined;
}
