import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { after, around, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, ownDescriptor, dataProperty, objectProperty } from '../../reflect.ts';
import type { RenderNode, RenderReader, RenderWatcher } from '../node.ts';
import { debugTreeAdvice } from './debug-tree-advice.ts';
import { holdsOnlyText, isValueBlock, type Opcode } from './opcodes.ts';
import {
  debugTreeOf,
  environmentOf,
  mainRenderer,
  type Renderer,
  rootListsOf,
  watchRenderers,
} from './renderers.ts';
import { OpcodeWalker, type BlockLocation } from './opcode-walker.ts';

/**
 * Reads the render tree of Ember 2.10 and later. The structure comes from the updating opcodes, because every
 * version has them, they are in document order, and they reveal which block changed. The debug render tree
 * adds the names and arguments that they lack.
 */
export class GlimmerReader implements RenderReader {
  private readonly walkers = new WeakMap<Renderer, OpcodeWalker>();
  private readonly blocks = new WeakMap<object, BlockLocation>();
  private readonly watchers = new Set<RenderWatcher>();
  private readonly renderers = new Set<Renderer>();
  private readonly wrappedPrototypes = new Set<object>();
  private readonly stops: Stop[] = [];

  constructor(private readonly app: App) {}

  roots(): RenderNode[] {
    const main = mainRenderer(this.app);
    return [...new Set(main ? [main, ...this.renderers] : this.renderers)].flatMap((renderer) =>
      rootListsOf(renderer).flatMap((list) => this.walkerOf(renderer).collect(list, undefined)),
    );
  }

  limitation(): string | undefined {
    const renderer = mainRenderer(this.app);
    const walker = renderer && this.walkerOf(renderer);
    if (!renderer || !walker) return undefined;
    const outlets = walker.hasUnknownRoute
      ? 'This version of Ember does not record the route of some outlets, so their rows have no name or template.'
      : undefined;
    return [outlets, componentLimitation(renderer, walker)].filter(Boolean).join(' ') || undefined;
  }

  watch(watcher: RenderWatcher): Stop {
    if (this.watchers.add(watcher).size === 1)
      this.stops.push(watchRenderers(this.app, (renderer) => this.watchRenderer(renderer)));
    return () => {
      this.watchers.delete(watcher);
      if (this.watchers.size > 0) return;
      stopAll(this.stops)();
      this.wrappedPrototypes.clear();
      this.renderers.clear();
    };
  }

  walkerOf(renderer: Renderer): OpcodeWalker {
    let walker = this.walkers.get(renderer);
    if (!walker) {
      const onBlock = this.onBlock.bind(this);
      walker = new OpcodeWalker(this.app, debugTreeOf(renderer), hasDebugTreeFlag(renderer), onBlock);
      this.walkers.set(renderer, walker);
    }
    return walker;
  }

  notifyChildrenChanged(parent: RenderNode | undefined): void {
    for (const watcher of this.watchers) watcher.onChildrenChanged(parent);
  }

  private watchRenderer(renderer: Renderer): void {
    const environment = environmentOf(renderer);
    this.renderers.add(renderer);
    this.notifyChildrenChanged(undefined);
    if (!environment) return;
    let roots = rootListsOf(renderer);
    const afterCommit = (): void => {
      const previousRoots = roots;
      roots = rootListsOf(renderer);
      if (roots.length !== previousRoots.length || roots.some((root, index) => root !== previousRoots[index]))
        this.notifyChildrenChanged(undefined);
      for (const watcher of this.watchers) watcher.onRender();
    };
    this.stops.push(after(environment, 'commit', afterCommit));
    // Destroying the result of `renderComponent` renders nothing, but Ember calls `isValid` when that run loop ends.
    if (renderer !== mainRenderer(this.app))
      this.stops.push(after(renderer, 'isValid', () => this.notifyChildrenChanged(undefined)));
  }

  /**
   * A bundle does not export Glimmer's classes, so each class of block is wrapped when its first instance is
   * found. A list changes in `evaluate`, and any other block renders again in `handleException`.
   */
  private onBlock(block: Opcode, location: BlockLocation | undefined): void {
    if (location) this.blocks.set(block, location);
    const prototype = Reflect.getPrototypeOf(block);
    if (!prototype || this.watchers.size === 0 || this.wrappedPrototypes.has(prototype)) return;
    this.wrappedPrototypes.add(prototype);
    if (
      ownDescriptor(prototype, 'handleException') ||
      !('lastIterator' in block || 'lastIterated' in block)
    ) {
      const owner = prototypeChain(prototype).find((link) => ownDescriptor(link, 'handleException'));
      if (!owner || (owner !== prototype && this.wrappedPrototypes.has(owner))) return;
      this.wrappedPrototypes.add(owner);
      this.stops.push(after(owner, 'handleException', (self) => this.onBlockReplaced(self as Opcode)));
      return;
    }
    const stop = around(prototype, 'evaluate', (proceed, self) => {
      const list = self as Opcode;
      const iterated = list.lastIterator ?? list.lastIterated;
      try {
        return proceed();
      } finally {
        if (iterated !== (list.lastIterator ?? list.lastIterated))
          catchFault(() => this.onBlockReplaced(list));
      }
    });
    this.stops.push(stop);
  }

  /** An `{{#if}}` that swaps plain DOM for plain DOM leaves the tree as it is. */
  private onBlockReplaced(block: Opcode): void {
    const location = this.blocks.get(block);
    if (!location) {
      // A `{{value}}` that showed a text has no recorded location, and may now render a component.
      if (isValueBlock(block) && !holdsOnlyText(block))
        for (const watcher of this.watchers) watcher.onTreeChanged();
      return;
    }
    if (location.isPlainDom && location.walker.collect(block.children, location.parent, block).length === 0)
      return;
    this.notifyChildrenChanged(location.parent);
  }
}

/** True from Ember 3.14, whether the debug render tree is on or off. */
function hasDebugTreeFlag(renderer: Renderer): boolean {
  const environment = environmentOf(renderer);
  return (
    !!renderer.state ||
    !!renderer._runtime ||
    (!!environment && ('debugRenderTree' in environment || !!dataProperty(environment, 'extra')))
  );
}

/** Whether the page asked for the debug render tree in time, or could not ask because Ember no longer has the flag. */
function isDebugTreeLeftOut(renderer: Renderer): boolean {
  const delegate = objectProperty(environmentOf(renderer), 'delegate');
  const flag = dataProperty(delegate, 'enableDebugTooling');
  return flag === true || (!!renderer.state && !!delegate && !('enableDebugTooling' in delegate));
}

function componentLimitation(renderer: Renderer, walker: OpcodeWalker): string | undefined {
  if (walker.debugTree) {
    return walker.hasUnnamedComponent
      ? 'This build keeps no name for some components, so those are named by their first element, in brackets.'
      : undefined;
  }
  if (!walker.hasUnnamedComponent && !walker.hasTemplateOnlyComponent) return undefined;
  const missing = walker.hasUnnamedComponent ? 'no name or arguments' : 'no arguments';
  if (!hasDebugTreeFlag(renderer))
    return `This version of Ember keeps ${missing} for a template-only component${walker.hasUnnamedComponent ? ', so it is named by its first element, in brackets' : ''}.`;
  return isDebugTreeLeftOut(renderer)
    ? `This build leaves out Ember’s debug render tree, so template-only components have ${missing}. A development build shows them.`
    : `Ember’s debug render tree is off in this page, so template-only components have ${missing}. ${debugTreeAdvice()}`;
}
