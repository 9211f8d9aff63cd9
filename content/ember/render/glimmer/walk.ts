import type { App } from '../../app.ts';
import { storedObject, storedText } from '../../reflect.ts';
import { angleName, curlyName, firstElementIn, registeredName } from '../names.ts';
import type { RenderNode } from '../node.ts';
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
import { ComponentNode, EngineNode, InElementNode, ModifierNode, OutletNode } from './nodes.ts';
import { destinationOf, type Group, groupAt, isGuard, listOf, type Opcode, readBounds } from './opcodes.ts';
import type { DebugTree } from './renderers.ts';

/** A block that a walk went through, so that its next change can be traced to one node. */
export interface WalkedBlock {
  walk: Walk;
  holder: RenderNode | undefined;
  /** It held no node, only plain DOM. */
  plain: boolean;
}

/** Finds the nodes among one renderer's opcodes, a template at a time. */
export class Walk {
  /** By guard and by handle. `null` marks Ember's own outlet above the application's. */
  private readonly nodes = new WeakMap<object, RenderNode | null>();
  private readonly labels = new Map<string, string>();
  /** Some component had no name to be found. */
  metNameless = false;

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

  collect(list: Opcode['children'], holder: RenderNode | undefined, found: RenderNode[] = []): RenderNode[] {
    const opcodes = listOf(list);
    return this.collectBetween(opcodes, 0, opcodes.length, holder, found);
  }

  private collectBetween(
    opcodes: Opcode[],
    from: number,
    to: number,
    holder: RenderNode | undefined,
    found: RenderNode[],
  ): RenderNode[] {
    for (let index = from; index < to; index++) {
      const opcode = opcodes[index] as Opcode;
      if (opcode.children) {
        this.collectBlock(opcode, holder, found);
      } else if (isGuard(opcode)) {
        const group = groupAt(opcodes, index);
        const node = this.nodes.has(opcode) ? this.nodes.get(opcode) : this.identify(opcode, group);
        if (node) found.push(node);
        else this.collectBetween(opcodes, index + 1, group.end, holder, found);
        index = group.end;
      } else if (opcode.modifier) {
        found.push(this.nodes.get(opcode) ?? this.keep(opcode, this.modifier(opcode)));
      }
    }
    return found;
  }

  private collectBlock(block: Opcode, holder: RenderNode | undefined, found: RenderNode[]): void {
    const destination = destinationOf(block);
    if (destination) {
      const inside = (parent: RenderNode): RenderNode[] => {
        this.sawBlock(block, { walk: this, holder: parent, plain: false });
        return this.collect(block.children, parent);
      };
      found.push(this.nodes.get(block) ?? this.keep(block, new InElementNode(destination, inside)));
      return;
    }
    const before = found.length;
    this.collect(block.children, holder, found);
    this.sawBlock(block, { walk: this, holder, plain: found.length === before });
  }

  private keep<Node extends RenderNode | null>(handle: object, node: Node): Node {
    this.nodes.set(handle, node);
    return node;
  }

  private modifier(opcode: Opcode): RenderNode {
    const state = storedObject(opcode.modifier, 'state');
    return new ModifierNode(this.app, opcode, state && this.debugTree?.nodes.get(state));
  }

  private identify(guard: Opcode, group: Group): RenderNode | null {
    const invocation = readInvocation(group, this.debugTree);
    const node = this.keep(guard, this.nodeOf(invocation, group));
    for (const handle of invocation.handles) this.keep(handle, node);
    return node;
  }

  private nodeOf(invocation: Invocation, group: Group): RenderNode | null {
    const { app } = this;
    const { state, definition } = invocation;
    const inside = (parent: RenderNode): RenderNode[] =>
      this.collectBetween(group.opcodes, group.start + 1, group.end, parent, []);
    if (isOutlet(invocation)) return this.outlet(invocation, group, inside);
    if (!componentOf(invocation) || (state && 'engine' in state)) {
      // `{{mount}}`, whose state is the engine itself up to Ember 2.14, and `{{render}}`.
      const engine = storedObject(state, 'engine') ?? (storedObject(state, '__container__') && state);
      if (engine)
        return new EngineNode(
          engineName(engine, invocation),
          engine,
          new OutletNode(app, 'application', invocation, inside),
        );
      const controller = storedObject(state, 'controller');
      if (controller) return new OutletNode(app, registeredName(controller) ?? 'render', invocation, inside);
    }
    if (state && 'self' in state && storedText(definition, 'state', 'name') === '-top-level') return null;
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

  private outlet(
    invocation: Invocation,
    group: Group,
    inside: (parent: RenderNode) => RenderNode[],
  ): RenderNode | null {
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
    const mountPoint = render.name === 'application' ? storedText(render.owner, 'mountPoint') : undefined;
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
