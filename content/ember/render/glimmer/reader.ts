import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { after, around, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, ownDescriptor, dataProperty } from '../../reflect.ts';
import type { RenderNode, RenderReader, RenderWatcher } from '../node.ts';
import type { Opcode } from './opcodes.ts';
import {
  debugTreeOf,
  environmentOf,
  mainRenderer,
  type Renderer,
  rootListsOf,
  watchRenderers,
} from './renderers.ts';
import { Walk, type WalkedBlock } from './walk.ts';

/**
 * Ember 2.10 and later. The structure comes from the updating opcodes, which every version has, are in the
 * order of the page, and say which block changed. The debug render tree adds what they leave out.
 */
export class GlimmerReader implements RenderReader {
  private readonly walks = new WeakMap<Renderer, Walk>();
  private readonly blocks = new WeakMap<object, WalkedBlock>();
  private readonly watchers = new Set<RenderWatcher>();
  private readonly renderers = new Set<Renderer>();
  private readonly wrapped = new Set<object>();
  private readonly stops: Stop[] = [];

  constructor(private readonly app: App) {}

  roots(): RenderNode[] {
    const main = mainRenderer(this.app);
    return [...new Set(main ? [main, ...this.renderers] : this.renderers)].flatMap((renderer) =>
      rootListsOf(renderer).flatMap((list) => this.walkOf(renderer).collect(list, undefined)),
    );
  }

  limitation(): string | undefined {
    const renderer = mainRenderer(this.app);
    const walk = renderer && this.walkOf(renderer);
    if (!renderer || !walk?.metNameless) return undefined;
    if (walk.debugTree)
      return 'This build keeps no name for some components, so those are named by their first element, in brackets.';
    return hasDebugTreeFlag(renderer)
      ? 'Ember’s debug render tree is off in this page, so template-only components have no name or arguments; reloading the page usually turns it on.'
      : 'This version of Ember keeps no name or arguments for a template-only component, so it is named by its first element, in brackets.';
  }

  watch(watcher: RenderWatcher): Stop {
    if (this.watchers.add(watcher).size === 1)
      this.stops.push(watchRenderers(this.app, (renderer) => this.follow(renderer)));
    return () => {
      this.watchers.delete(watcher);
      if (this.watchers.size > 0) return;
      stopAll(this.stops)();
      this.wrapped.clear();
      this.renderers.clear();
    };
  }

  walkOf(renderer: Renderer): Walk {
    let walk = this.walks.get(renderer);
    if (!walk) {
      const sawBlock = (block: Opcode, walked: WalkedBlock): void => this.sawBlock(block, walked);
      walk = new Walk(this.app, debugTreeOf(renderer), hasDebugTreeFlag(renderer), sawBlock);
      this.walks.set(renderer, walk);
    }
    return walk;
  }

  private restructured(parent: RenderNode | undefined): void {
    for (const watcher of this.watchers) watcher.restructured(parent);
  }

  private follow(renderer: Renderer): void {
    const environment = environmentOf(renderer);
    this.renderers.add(renderer);
    this.restructured(undefined);
    if (!environment) return;
    let roots = rootListsOf(renderer);
    const rendered = (): void => {
      const earlier = roots;
      roots = rootListsOf(renderer);
      if (roots.length !== earlier.length || roots.some((root, index) => root !== earlier[index]))
        this.restructured(undefined);
      for (const watcher of this.watchers) watcher.rendered();
    };
    this.stops.push(after(environment, 'commit', rendered));
    // Destroying what `renderComponent` made renders nothing, but does end a run loop.
    if (renderer !== mainRenderer(this.app))
      this.stops.push(after(renderer, 'isValid', () => this.restructured(undefined)));
  }

  /** Glimmer's classes are out of reach in a bundle, so each is wrapped when its first instance is met. */
  private sawBlock(block: Opcode, walked: WalkedBlock): void {
    this.blocks.set(block, walked);
    const prototype = Reflect.getPrototypeOf(block);
    if (!prototype || this.watchers.size === 0 || this.wrapped.has(prototype)) return;
    this.wrapped.add(prototype);
    if (
      ownDescriptor(prototype, 'handleException') ||
      !('lastIterator' in block || 'lastIterated' in block)
    ) {
      const owner = prototypeChain(prototype).find((link) => ownDescriptor(link, 'handleException'));
      if (!owner || (owner !== prototype && this.wrapped.has(owner))) return;
      this.wrapped.add(owner);
      this.stops.push(after(owner, 'handleException', (self) => this.replaced(self as Opcode)));
      return;
    }
    const sync = around(prototype, 'evaluate', (proceed, self) => {
      const list = self as Opcode;
      const iterated = list.lastIterator ?? list.lastIterated;
      try {
        return proceed();
      } finally {
        if (iterated !== (list.lastIterator ?? list.lastIterated)) catchFault(() => this.replaced(list));
      }
    });
    this.stops.push(sync);
  }

  /** An `{{#if}}` that swaps plain DOM for plain DOM leaves the tree as it is. */
  private replaced(block: Opcode): void {
    const walked = this.blocks.get(block);
    if (!walked) return;
    if (walked.plain && walked.walk.collect(block.children, walked.holder).length === 0) return;
    this.restructured(walked.holder);
  }
}

/** From Ember 3.14, whether the tree is on or not. */
function hasDebugTreeFlag(renderer: Renderer): boolean {
  const environment = environmentOf(renderer);
  return (
    !!renderer.state ||
    !!renderer._runtime ||
    (!!environment && ('debugRenderTree' in environment || !!dataProperty(environment, 'extra')))
  );
}
