import { isObject, dataProperty, objectProperty } from '../../reflect.ts';
import { type Bounds, boundsBetween } from '../node.ts';
import { peekReference, type Reference } from './references.ts';

/**
 * A render leaves a list of updating opcodes in document order, which Glimmer runs to keep the DOM current.
 * Class names do not survive minification, so opcodes are recognised by their fields.
 */
export interface Opcode {
  /**
   * Only a block has children: an `{{#if}}`, an `{{#each}}`, a list item or a dynamic invocation. They form a
   * linked list up to Ember 3.19.
   */
  children?: Opcode[] | { head(): Opcode | null };
  next?: Opcode | null;
  /** A guard is the opcode that jumps to its `target` when nothing under its `tag` has changed. */
  target?: number | Opcode;
  tag?: object;
  lastRevision?: number;
  lastIterator?: unknown;
  lastIterated?: unknown;
  component?: unknown;
  manager?: object;
  modifier?: unknown;
  /** A key into the debug render tree, from Ember 3.23. */
  bucket?: object;
  bounds?: GlimmerBounds;
  name?: string;
  debugLabel?: string;
  /** An assertion renders its block again when its reference changes, or the result of its filter does. */
  ref?: Reference;
  filter?: unknown;
  /** Only the opcode of an attribute has this. Early releases of Ember 3.24 have the next three instead. */
  updateRef?: Reference;
  attribute?: { attribute: { element: Element; name: string } };
  reference?: Reference;
  lastValue?: unknown;
  /** Only the block of a list has this. Each of its children has a `memo` and a `value`. */
  iterableRef?: Reference;
  memo?: Reference;
  value?: Reference;
}

/** The first slot holds `this`. The others hold a template's arguments, locals and blocks. */
export interface OpcodeScope {
  slots: unknown[];
}

export interface GlimmerBounds {
  firstNode(): unknown;
  lastNode(): unknown;
}

/** The opcodes of one component, outlet or engine, from its guard up to the opcode that closes it. */
export interface Group {
  opcodes: Opcode[];
  start: number;
  end: number;
  /** The innermost block and the innermost group around this one. Only the walker sets them. */
  block?: Opcode;
  outer?: Group;
}

export function opcodesIn(list: Opcode['children']): Opcode[] {
  if (!list || Array.isArray(list)) return list ?? [];
  const opcodes: Opcode[] = [];
  for (let next = list.head(); next; next = next.next ?? null) opcodes.push(next);
  return opcodes;
}

export function isGuard(opcode: Opcode): boolean {
  return opcode.lastRevision !== undefined && 'didModify' in opcode;
}

/** Finds the group whose guard is at `start`. If its template threw, it runs to the end of the list. */
export function groupAt(opcodes: Opcode[], start: number, block?: Opcode, outer?: Group): Group {
  const guard = opcodes[start];
  const target = guard?.target;
  let end = typeof target === 'number' ? target - 1 : target ? start + 1 : opcodes.length;
  while (end < opcodes.length && opcodes[end]?.target !== guard) end++;
  return { opcodes, start, end, block, outer };
}

export function readBounds(bounds: GlimmerBounds | null | undefined): Bounds | undefined {
  try {
    return boundsBetween(bounds?.firstNode(), bounds?.lastNode());
  } catch {
    // A block that was cleared, or whose template threw, has no nodes.
    return undefined;
  }
}

/** A dynamic invocation checks its definition in the opcode before its group. This returns it, uncurried. */
export function invokedDefinition({ opcodes, start }: Group): object | undefined {
  const check = opcodes[start - 1];
  let value = dataProperty(check, 'last') ?? dataProperty(check, 'cache', 'lastValue');
  for (let depth = 0; isObject(value) && depth < 10; depth++) {
    if ('manager' in value) return value;
    const curried = value;
    // The first object in a curried value is its `inner`, which later versions keep under a symbol.
    value = Reflect.ownKeys(curried)
      .map((key) => objectProperty(curried, key))
      .find(isObject);
  }
  return undefined;
}

/** What a block keeps in order to render again. Versions nest it at different depths. */
interface BlockState {
  stack?: unknown;
  scope?: Partial<OpcodeScope>;
  state?: BlockState;
}

export function capturedBy(block: Opcode): Reference[] {
  const { state, stack } = block as BlockState;
  const captured = state?.stack ?? state?.state?.stack ?? stack;
  return Array.isArray(captured) ? (captured as Reference[]) : [];
}

/** From Ember 3.23, whether this is the block of a `{{value}}`. It renders again when the value becomes a component. */
export function isValueBlock(block: Opcode): boolean {
  const captured = capturedBy(block);
  const first = Array.isArray(block.children) ? block.children[0] : undefined;
  return captured.length === 1 && !!first?.filter && first.ref === captured[0];
}

export function holdsOnlyText({ children }: Opcode): boolean {
  return !opcodesIn(children).some((opcode) => opcode.children ?? opcode.modifier ?? isGuard(opcode));
}

export function scopeOf(block: Opcode): OpcodeScope | undefined {
  const { state } = block as BlockState;
  const scope = state?.state?.scope ?? state?.scope;
  return Array.isArray(scope?.slots) ? (scope as OpcodeScope) : undefined;
}

/**
 * Returns the destination if the block is an `{{#in-element}}`. Such a block is recognised by the cursor id
 * that the compiler passes to it, and to no other block.
 */
export function destinationOf(block: Opcode): Reference | undefined {
  const captured = capturedBy(block);
  if (captured.length !== 4) return undefined;
  const isCursor = (each: unknown): boolean => {
    const value = isObject(each) ? peekReference(each as Reference)?.value : undefined;
    return typeof value === 'string' && value.startsWith('%cursor:');
  };
  return captured.some(isCursor) ? captured.at(-1) : undefined;
}

/** Returns the first matching opcode at any depth, and the opcode after it. */
export function findOpcode(
  list: Opcode['children'],
  matches: (opcode: Opcode) => boolean,
): [Opcode, Opcode?] | undefined {
  const opcodes = opcodesIn(list);
  for (const [index, opcode] of opcodes.entries()) {
    const found = matches(opcode)
      ? ([opcode, opcodes[index + 1]] as [Opcode, Opcode?])
      : findOpcode(opcode.children, matches);
    if (found) return found;
  }
  return undefined;
}
