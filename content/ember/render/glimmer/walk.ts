import type { App } from '../../app.ts';
import { objectProperty, stringProperty } from '../../reflect.ts';
import { angleName, curlyName, firstElementIn, registeredName } from '../names.ts';
import { allOf, type RenderNode, type Trickle } from '../node.ts';
import {
  componentName,
  componentOf,
  engineName,
  type Invocation,
  isOutlet,
  readInvocation,
  routeRenderOf,
  wrapsRouteTemplate,
} from './invocation.ts';
import {
  ComponentNode,
  EngineNode,
  InElementNode,
  ModifierNode,
  OutletNode,
  type ReadChildren,
} from './nodes.ts';
import { destinationOf, type Group, groupAt, isGuard, listOf, type Opcode, readBounds } from './opcodes.ts';
import type { DebugTree } from './renderers.ts';

/** A block that a walk went through, so that its next change can be traced to one node. */
export interface WalkedBlock {
  walk: Walk;
  holder: RenderNode | undefined;
  /** It held no node, only plain DOM. */
  plain: boolean;
}

/** A run of opcodes that a walk is in the middle of. */
interface Stretch {
  opcodes: Opcode[];
  next: number;
  end: number;
  block?: WalkedBlock;
  /** How many nodes had been found before it. */
  found?: number;
}

function stretchOf(list: Opcode['children'], block?: WalkedBlock, found?: number): Stretch {
  const opcodes = listOf(list);
  return { opcodes, next: 0, end: opcodes.length, block, found };
}

function stretchIn({ opcodes, start, end }: Group): Stretch {
  return { opcodes, next: start + 1, end, block: undefined, found: undefined };
}

/** Finds the nodes among one renderer's opcodes, a template at a time. */
export class Walk {
  /** By guard and by handle. `null` marks Ember's own outlet above the application's. */
  private readonly nodes = new WeakMap<object, RenderNode | null>();
  private readonly labels = new Map<string, string>();
  /** Some component had no name to be found. */
  metNameless = false;
  /** Off unless asked for: the handles would make the table four times as large, and slow every collection. */
  keepsHandles = false;

  constructor(
    private readonly app: App,
    readonly debugTree: DebugTree | undefined,
    /** Angle brackets are the usual way to invoke a component from about when the debug tree came. */
    private readonly angleBrackets: boolean,
    private readonly sawBlock: (block: Opcode, walked: WalkedBlock) => void,
  ) {}

  /** For an engine's template, this is the outlet below the engine. */
  nodeFor(handle: object): RenderNode | null | undefined {
    const node = this.nodes.get(handle);
    return node?.kind === 'engine' ? node.children()[0] : node;
  }

  collect(list: Opcode['children'], holder: RenderNode | undefined): RenderNode[] {
    return allOf(this.scan(stretchOf(list), holder));
  }

  /** Each block is reported before it is entered, so a render during a pause is noticed. */
  private *scan(first: Stretch, holder: RenderNode | undefined): Trickle {
    const stack = [first];
    let found = 0;
    for (let steps = 1, stretch; (stretch = stack.at(-1)); steps++) {
      if (steps % 256 === 0) yield;
      if (stretch.next >= stretch.end) {
        if (stretch.block) stretch.block.plain = stretch.found === found;
        stack.pop();
        continue;
      }
      const index = stretch.next++;
      const opcode = stretch.opcodes[index] as Opcode;
      let node: RenderNode | null | undefined;
      if (opcode.children) {
        node = this.inElement(opcode);
        if (!node) stack.push(stretchOf(opcode.children, this.enter(opcode, holder), found));
      } else if (isGuard(opcode)) {
        const group = groupAt(stretch.opcodes, index);
        stretch.next = group.end + 1;
        node = this.nodes.get(opcode);
        if (node === undefined) node = this.identify(opcode, group);
        if (!node) stack.push(stretchIn(group));
      } else if (opcode.modifier) {
        node = this.nodes.get(opcode) ?? this.keep(opcode, this.modifier(opcode));
      }
      if (!node) continue;
      found++;
      yield node;
    }
  }

  private enter(block: Opcode, holder: RenderNode | undefined): WalkedBlock {
    const walked = { walk: this, holder, plain: false };
    this.sawBlock(block, walked);
    return walked;
  }

  private inElement(block: Opcode): RenderNode | undefined {
    const destination = destinationOf(block);
    if (!destination) return undefined;
    const inside: ReadChildren = (parent) => {
      this.enter(block, parent);
      return this.scan(stretchOf(block.children), parent);
    };
    return this.nodes.get(block) ?? this.keep(block, new InElementNode(destination, inside));
  }

  private keep<Node extends RenderNode | null>(handle: object, node: Node): Node {
    this.nodes.set(handle, node);
    return node;
  }

  private modifier(opcode: Opcode): RenderNode {
    const state = objectProperty(opcode.modifier, 'state');
    return new ModifierNode(this.app, opcode, state && this.debugTree?.nodes.get(state));
  }

  private identify(guard: Opcode, group: Group): RenderNode | null {
    const invocation = readInvocation(group, this.debugTree);
    const node = this.keep(guard, this.nodeOf(invocation, group));
    if (this.keepsHandles) for (const handle of invocation.handles) this.keep(handle, node);
    return node;
  }

  private nodeOf(invocation: Invocation, group: Group): RenderNode | null {
    const { app } = this;
    const { state, definition } = invocation;
    const inside: ReadChildren = (parent) => this.scan(stretchIn(group), parent);
    if (isOutlet(invocation)) return this.outlet(invocation, group, inside);
    if (!componentOf(invocation) || (state && 'engine' in state)) {
      // `{{mount}}`, whose state is the engine itself up to Ember 2.14, and `{{render}}`.
      const engine = objectProperty(state, 'engine') ?? (objectProperty(state, '__container__') && state);
      if (engine)
        return new EngineNode(
          engineName(engine, invocation),
          engine,
          new OutletNode(app, 'application', invocation, inside),
        );
      const controller = objectProperty(state, 'controller');
      if (controller) return new OutletNode(app, registeredName(controller) ?? 'render', invocation, inside);
    }
    if (state && 'self' in state && stringProperty(definition, 'state', 'name') === '-top-level') return null;
    return new ComponentNode(
      app,
      this.label(componentName(app, invocation, group), invocation),
      invocation,
      inside,
    );
  }

  private label(name: string | undefined, { bounds, state }: Invocation): string {
    if (!name) {
      this.metNameless = true;
      return `(${firstElementIn(readBounds(bounds)) ?? (state ? 'unnamed component' : 'template-only component')})`;
    }
    const label = this.labels.get(name) ?? (this.angleBrackets ? angleName(name) : curlyName(name));
    this.labels.set(name, label);
    return label;
  }

  private outlet(invocation: Invocation, group: Group, inside: ReadChildren): RenderNode | null {
    const render = routeRenderOf(invocation);
    if (!render) return null;
    const node = new OutletNode(this.app, render.name, invocation, inside);
    const wrapped = wrapsRouteTemplate(invocation)
      ? firstGroup(group.opcodes, group.start + 1, group.end)
      : undefined;
    if (wrapped) {
      // The template's group is walked through, so that the outlet and its template make one row.
      node.inner = readInvocation(wrapped, this.debugTree);
      this.keep(wrapped.opcodes[wrapped.start] as Opcode, null);
    }
    const mountPoint = render.name === 'application' ? stringProperty(render.owner, 'mountPoint') : undefined;
    return mountPoint && render.owner ? new EngineNode(mountPoint, render.owner, node) : node;
  }
}

function firstGroup(opcodes: Opcode[], from: number, to: number): Group | undefined {
  for (let index = from; index < to; index++) {
    const opcode = opcodes[index] as Opcode;
    if (isGuard(opcode)) return groupAt(opcodes, index);
    const inner = listOf(opcode.children);
    const group = firstGroup(inner, 0, inner.length);
    if (group) return group;
  }
  return undefined;
}
