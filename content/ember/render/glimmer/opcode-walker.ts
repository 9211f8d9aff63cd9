import type { App } from '../../app.ts';
import { objectProperty, stringProperty } from '../../reflect.ts';
import { readUnfinishedInvocation } from '../errors/open-invocations.ts';
import { isUnfinished } from '../errors/positions.ts';
import { angleName, curlyName, firstElementIn, registeredName } from '../names.ts';
import { collectNodes, type RenderNode, type LazyChildren } from '../node.ts';
import { componentName, noteImportedNames } from './component-name.ts';
import { componentOf, engineName, type Invocation, readInvocation } from './invocation.ts';
import {
  ComponentNode,
  EngineNode,
  InElementNode,
  ModifierNode,
  OutletNode,
  type ReadChildren,
} from './nodes.ts';
import {
  destinationOf,
  type Group,
  groupAt,
  holdsOnlyText,
  isGuard,
  isValueBlock,
  opcodesIn,
  type Opcode,
  readBounds,
} from './opcodes.ts';
import type { DebugTree } from './renderers.ts';
import { isOutlet, isTopLevel, routeRenderOf, unknownRoute, wrapsRouteTemplate } from './route-render.ts';

/** Records where a block is in the tree, so that a change to the block can be traced to one node. */
export interface BlockLocation {
  walker: OpcodeWalker;
  parent: RenderNode | undefined;
  /** True when the block contained only plain DOM, and no node. */
  isPlainDom: boolean;
}

type Surroundings = Pick<Group, 'block' | 'outer'>;

/** The position of a scan in one list of opcodes. */
interface Cursor {
  opcodes: Opcode[];
  next: number;
  end: number;
  around: Surroundings;
  block?: BlockLocation;
  /** How many nodes the scan had found when it entered this list. */
  foundBefore?: number;
}

function cursorOverList(
  list: Opcode['children'],
  around: Surroundings,
  block?: BlockLocation,
  foundBefore?: number,
): Cursor {
  const opcodes = opcodesIn(list);
  return { opcodes, next: 0, end: opcodes.length, around, block, foundBefore };
}

function cursorInsideGroup(group: Group): Cursor {
  const { opcodes, start, end } = group;
  const around = { block: group.block, outer: group };
  return { opcodes, next: start + 1, end, around, block: undefined, foundBefore: undefined };
}

/** Finds the nodes among one renderer's opcodes, one template at a time. */
export class OpcodeWalker {
  /** The nodes by their opcode or handle. `null` marks a group that gets no row, such as Ember's top-level outlet. */
  private readonly nodes = new WeakMap<object, RenderNode | null>();
  private readonly labels = new Map<string, string>();
  /** Whether the walker has found a component for which it could find no name. */
  hasUnnamedComponent = false;
  hasTemplateOnlyComponent = false;
  hasUnknownRoute = false;
  /**
   * Whether `nodeFor` also accepts handles. It is off unless needed, because handles make the table four
   * times as large, which slows every garbage collection.
   */
  indexesHandles = false;

  constructor(
    private readonly app: App,
    readonly debugTree: DebugTree | undefined,
    /** Angle brackets became the usual syntax at about the time when Ember gained the debug render tree. */
    private readonly usesAngleBrackets: boolean,
    private readonly onBlock: (block: Opcode, location: BlockLocation | undefined) => void,
  ) {}

  /** For an engine's template, this returns the outlet below the engine. */
  nodeFor(handle: object): RenderNode | null | undefined {
    const node = this.nodes.get(handle);
    return node?.kind === 'engine' ? node.children()[0] : node;
  }

  collect(list: Opcode['children'], parent: RenderNode | undefined, block?: Opcode): RenderNode[] {
    const outer = parent instanceof ComponentNode || parent instanceof OutletNode ? parent.group : undefined;
    return collectNodes(this.scan(cursorOverList(list, { block, outer }), parent));
  }

  childrenOf(node: ComponentNode | OutletNode): LazyChildren {
    return this.scan(cursorInsideGroup(node.group), node);
  }

  /** Each block is reported before it is scanned, so that a render during a pause is noticed. */
  private *scan(first: Cursor, parent: RenderNode | undefined): LazyChildren {
    const stack = [first];
    let found = 0;
    for (let steps = 1, cursor; (cursor = stack.at(-1)); steps++) {
      if (steps % 256 === 0) yield;
      if (cursor.next >= cursor.end) {
        if (cursor.block) cursor.block.isPlainDom = cursor.foundBefore === found;
        stack.pop();
        continue;
      }
      const index = cursor.next++;
      const opcode = cursor.opcodes[index] as Opcode;
      let node: RenderNode | null | undefined;
      if (opcode.children && isValueBlock(opcode) && holdsOnlyText(opcode)) {
        // Most blocks only show a text. They get no location, which saves memory on a large page.
        this.onBlock(opcode, undefined);
      } else if (opcode.children) {
        const around = { block: opcode, outer: cursor.around.outer };
        node = this.inElementNode(opcode, around);
        if (!node)
          stack.push(cursorOverList(opcode.children, around, this.reportBlock(opcode, parent), found));
      } else if (isGuard(opcode)) {
        const group = groupAt(cursor.opcodes, index, cursor.around.block, cursor.around.outer);
        cursor.next = group.end + 1;
        node = this.nodeOfGroup(group);
        if (!node) stack.push(cursorInsideGroup(group));
      } else if (opcode.modifier) {
        node = this.nodes.get(opcode) ?? this.cache(opcode, this.createModifierNode(opcode));
      }
      if (!node) continue;
      found++;
      yield node;
    }
  }

  private reportBlock(block: Opcode, parent: RenderNode | undefined): BlockLocation {
    const location = { walker: this, parent, isPlainDom: false };
    this.onBlock(block, location);
    return location;
  }

  private inElementNode(block: Opcode, around: Surroundings): RenderNode | undefined {
    const destination = destinationOf(block);
    if (!destination) return undefined;
    const readChildren: ReadChildren = (parent) => {
      this.reportBlock(block, parent);
      return this.scan(cursorOverList(block.children, around), parent);
    };
    return this.nodes.get(block) ?? this.cache(block, new InElementNode(destination, readChildren));
  }

  private cache<Node extends RenderNode | null>(handle: object, node: Node): Node {
    this.nodes.set(handle, node);
    return node;
  }

  private createModifierNode(opcode: Opcode): RenderNode {
    const state = objectProperty(opcode.modifier, 'state');
    return new ModifierNode(this.app, opcode, state && this.debugTree?.nodes.get(state));
  }

  /** Returns `null` for a group that gets no row. */
  nodeOfGroup(group: Group): RenderNode | null {
    const guard = group.opcodes[group.start] as Opcode;
    const known = this.nodes.get(guard);
    if (known !== undefined) return known;
    const handles = this.indexesHandles ? [] : undefined;
    const node = this.cache(guard, this.createNode(this.invocationIn(group, handles), group));
    for (const handle of handles ?? []) this.cache(handle, node);
    return node;
  }

  /** Up to Ember 3.20, a component that threw while it was being created left no opcodes, and so has no row. */
  detachedNode(invocation: Invocation): RenderNode | null {
    return this.createNode(invocation, { opcodes: [], start: 0, end: 0 });
  }

  private invocationIn(group: Group, handles?: object[]): Invocation {
    return readUnfinishedInvocation(group, this.debugTree) ?? readInvocation(group, this.debugTree, handles);
  }

  private createNode(invocation: Invocation, group: Group): RenderNode | null {
    const { app } = this;
    const { state } = invocation;
    noteImportedNames(invocation);
    if (isOutlet(invocation)) return this.createOutletNode(invocation, group);
    if (!componentOf(invocation) || (state && 'engine' in state)) {
      // This may be a `{{mount}}` or a `{{render}}`. Up to Ember 2.14 the state of a `{{mount}}` is the engine itself.
      const engine = objectProperty(state, 'engine') ?? (objectProperty(state, '__container__') && state);
      if (engine)
        return new EngineNode(
          engineName(engine, invocation),
          engine,
          new OutletNode(app, 'application', invocation, this, group),
        );
      const controller = objectProperty(state, 'controller');
      if (controller)
        return new OutletNode(app, registeredName(controller) ?? 'render', invocation, this, group);
    }
    if (isTopLevel(invocation)) return null;
    this.hasTemplateOnlyComponent ||= !state;
    return new ComponentNode(
      app,
      this.labelFor(componentName(app, invocation, group), invocation),
      invocation,
      this,
      group,
    );
  }

  private labelFor(name: string | undefined, { bounds, state, guard }: Invocation): string {
    if (!name) {
      this.hasUnnamedComponent = true;
      // A component whose constructor threw has no state either.
      const mayHaveClass = state || (guard && isUnfinished(guard));
      return `(${firstElementIn(readBounds(bounds)) ?? (mayHaveClass ? 'unnamed component' : 'template-only component')})`;
    }
    const label = this.labels.get(name) ?? (this.usesAngleBrackets ? angleName(name) : curlyName(name));
    this.labels.set(name, label);
    return label;
  }

  private createOutletNode(invocation: Invocation, group: Group): RenderNode | null {
    let inner: Invocation | undefined;
    const wrappedGuards: Opcode[] = [];
    for (let outer = invocation, around = group; isOutlet(outer) && wrapsRouteTemplate(outer);) {
      const wrapped = firstGroup(around.opcodes, around.start + 1, around.end);
      if (!wrapped) break;
      wrappedGuards.push(wrapped.opcodes[wrapped.start] as Opcode);
      outer = inner = this.invocationIn(wrapped);
      around = wrapped;
      noteImportedNames(inner);
    }
    const render = routeRenderOf(this.app, invocation, inner);
    if (!render) return null;
    // What an outlet only wraps gets no row, so that the outlet and its template appear as one.
    for (const guard of wrappedGuards) this.cache(guard, null);
    this.hasUnknownRoute ||= render.name === unknownRoute;
    const node = new OutletNode(this.app, render.name, invocation, this, group);
    node.inner = inner;
    const mountPoint = render.name === 'application' ? stringProperty(render.owner, 'mountPoint') : undefined;
    return mountPoint && render.owner ? new EngineNode(mountPoint, render.owner, node) : node;
  }
}

function firstGroup(opcodes: Opcode[], from: number, to: number): Group | undefined {
  for (let index = from; index < to; index++) {
    const opcode = opcodes[index] as Opcode;
    if (isGuard(opcode)) return groupAt(opcodes, index);
    const inner = opcodesIn(opcode.children);
    const group = firstGroup(inner, 0, inner.length);
    if (group) return group;
  }
  return undefined;
}
