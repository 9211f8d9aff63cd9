// Turns a position among Glimmer's opcodes into the chain of components around it.
import { dataProperty, firstArrayProperty, objectProperty } from '../../reflect.ts';
import { groupAt, isGuard, type Opcode, opcodesIn } from '../glimmer/opcodes.ts';
import type { RenderNode } from '../node.ts';

/** From Ember 3.21 a guard is added when its component begins, and gets its target when the component ends. */
export function isUnfinished(opcode: Opcode): boolean {
  return opcode.target === undefined && isGuard(opcode);
}

function guardsAround(opcodes: Opcode[], index: number): Opcode[] {
  return opcodes.filter(
    (each, start) => start <= index && isGuard(each) && groupAt(opcodes, start).end >= index,
  );
}

/** Returns the guards around the last opcode that matches, or `undefined` if none does. */
export function findGuards(
  list: Opcode['children'],
  matches: (opcode: Opcode) => boolean,
): Opcode[] | undefined {
  const opcodes = opcodesIn(list);
  for (let index = opcodes.length - 1; index >= 0; index--) {
    const opcode = opcodes[index] as Opcode;
    const inner =
      (opcode.children && findGuards(opcode.children, matches)) ?? (matches(opcode) ? [] : undefined);
    if (inner) return [...guardsAround(opcodes, index), ...inner];
  }
  return undefined;
}

/** An updating VM that threw keeps its frames. Each frame points just past the opcode that it was evaluating. */
export function guardsOfUpdate(vm: object | undefined): Opcode[] {
  return firstArrayProperty(objectProperty(vm, 'frameStack'), 'stack').flatMap((frame) => {
    const opcodes = opcodesIn(dataProperty(frame, 'ops') as Opcode['children']);
    const next = dataProperty(frame, 'current');
    const nextIndex = typeof next === 'number' ? next : next ? opcodes.indexOf(next) : opcodes.length;
    return guardsAround(opcodes, nextIndex - 1);
  });
}

export function guardOf(node: RenderNode): Opcode | undefined {
  return objectProperty(node, 'invocation', 'guard');
}

/** Returns the nodes that have these guards, together with the engines and `{{in-element}}`s between them. */
export function chainThrough(nodes: RenderNode[], guards: ReadonlySet<Opcode>): RenderNode[] {
  for (const node of nodes) {
    const guard = guardOf(node);
    if (guard && !guards.has(guard)) continue;
    const rest = chainThrough(node.children(), guards);
    if (guard || rest.length > 0) return [node, ...rest];
  }
  return [];
}
