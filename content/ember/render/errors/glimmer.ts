import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { isDestroyed } from '../../find-apps.ts';
import { around, before, type Stop, stopAll } from '../../patch.ts';
import { hasMethod, dataProperty, firstArrayProperty, objectProperty, sourceOf } from '../../reflect.ts';
import { findVmPrototype, vmPrototypeOfBlock } from '../glimmer/append-vm.ts';
import { type Opcode, opcodesIn } from '../glimmer/opcodes.ts';
import type { GlimmerReader } from '../glimmer/reader.ts';
import {
  environmentOf,
  hasUnrenderedRoot,
  isUpToDate,
  keepUnfinishedOpcodes,
  type Renderer,
  rootListsOf,
  watchRenderers,
} from '../glimmer/renderers.ts';
import type { RenderNode } from '../node.ts';
import { watchCommits } from './commits.ts';
import { findEarlierFailure } from './earlier.ts';
import { type FailureListener, type FailureWatch, observeThrow, type RenderFailure } from './failure.ts';
import { catchFirstOpcodes } from './first-opcodes.ts';
import { isStackOverflow, LoopTracker } from './loops.ts';
import {
  abandonInvocations,
  invocationOf,
  type OpenInvocation,
  trackInvocations,
} from './open-invocations.ts';
import { chainThrough, findGuards, guardsOfUpdate } from './positions.ts';
import { isErrorLogger, requestErrorIn } from './warp-drive.ts';

/** What is noted during one call of the renderer, in case it throws. */
interface Pass {
  isFirstRender: boolean;
  firstOpcodes?: Opcode[];
  updatingVm?: object;
  failedCommit?: { item: object | undefined };
  /** The guards of the components that logged an error for WarpDrive. */
  loggers: Opcode[];
}

/** Follows the passes of one renderer. A healthy pass costs a push and a pop for each component that it creates. */
class RendererWatch {
  private readonly stops: Stop[] = [];
  private readonly open: OpenInvocation[] = [];
  private readonly loops: LoopTracker;
  private pass: Pass | undefined;
  /** A pass that threw so deep in the call stack that there may have been no room to examine it. */
  private deepPass: Pass | undefined;
  private followsCreation = false;
  private followsUpdates = false;
  private isDead = false;

  constructor(
    private readonly app: App,
    private readonly reader: GlimmerReader,
    private readonly renderer: Renderer,
    private readonly environment: object,
    private readonly listener: FailureListener,
  ) {
    this.loops = new LoopTracker(app);
  }

  start(): Stop {
    const { renderer, environment, stops } = this;
    const [target, method] = renderer.state ? [renderer.state, 'renderRoots'] : [renderer, '_renderRoots'];
    stops.push(
      around(target, method, (proceed) => this.aroundPass(proceed)),
      watchCommits(environment, (item) => this.pass && (this.pass.failedCommit = { item })),
      before(renderer, 'destroy', () => this.beforeDestroy()),
      () => this.loops.endRun(),
    );
    const earlier = catchFault(() => findEarlierFailure(renderer, () => this.roots()));
    if (earlier) this.fail({ ...earlier, kind: 'render', isEarlier: true, isFatal: this.stopsAfterError() });
    return stopAll(stops);
  }

  private aroundPass(proceed: () => unknown): unknown {
    const pass: Pass = (this.pass = { isFirstRender: false, loggers: [] });
    if (this.loops.mayOverflow) return this.aroundDeepPass(proceed, pass);
    const stop = catchFault(() => this.beginPass(pass));
    return observeThrow(proceed, (threw) => {
      stop?.();
      this.pass = undefined;
      if (threw) this.onThrow(pass);
      else if (!this.isDead) this.listener.onSuccess();
      for (const guard of pass.loggers) this.onLogged(guard);
    });
  }

  private aroundDeepPass(proceed: () => unknown, pass: Pass): unknown {
    this.loops.onPass();
    this.deepPass = pass;
    const result = proceed();
    this.pass = this.deepPass = undefined;
    return result;
  }

  /** Hears of each error that nothing caught, or that went to `Ember.onerror`. */
  onError(value: unknown): void {
    const { deepPass, loops } = this;
    this.deepPass = undefined;
    if (isStackOverflow(value) && loops.hadLongRun)
      this.fail({
        kind: 'loop',
        chain: [],
        isFatal: false,
        thrown: { value },
        loopWrites: loops.loopWrites(),
      });
    else if (deepPass) this.onThrow(deepPass);
  }

  private beginPass(pass: Pass): Stop {
    const { app, renderer } = this;
    abandonInvocations(this.open);
    this.loops.onPass();
    if (!this.followsCreation) this.followCreation(findVmPrototype(app, renderer));
    const stops = this.followsUpdates ? [] : this.findUpdatingVm(pass);
    pass.isFirstRender = !this.isDead && hasUnrenderedRoot(renderer);
    // The opcodes are of use only from Ember 3.21, which is the first to keep those of an unfinished component.
    if (pass.isFirstRender && (renderer.state ?? renderer._runtime)) {
      const onFound = (list: Opcode[]): void => {
        pass.firstOpcodes = list;
        if (!this.followsCreation) this.followCreation(vmPrototypeOfBlock(list[0]));
      };
      stops.push(catchFirstOpcodes(onFound));
    }
    return stopAll(stops);
  }

  private followCreation(vmPrototype: object | undefined): void {
    if (!vmPrototype) return;
    this.followsCreation = true;
    const onFinished = ({ instance, guard }: OpenInvocation): void => {
      if (guard && isErrorLogger(instance)) this.pass?.loggers.push(guard);
    };
    this.stops.push(trackInvocations(vmPrototype, this.environment, this.open, onFinished));
  }

  /** A bundle does not export the updating VM, but every opcode is given it. */
  private findUpdatingVm(pass: Pass): Stop[] {
    const [first] = opcodesIn(rootListsOf(this.renderer).find(Boolean));
    const onEvaluate = (_opcode: unknown, [vm]: unknown[]): void => {
      if (this.followsUpdates || !hasMethod(vm, 'execute')) return;
      this.followsUpdates = true;
      pass.updatingVm = vm as object;
      const stop = before(Reflect.getPrototypeOf(vm as object) ?? {}, 'execute', (self) => {
        if (this.pass && dataProperty(self, 'env') === this.environment)
          this.pass.updatingVm = self as object;
      });
      this.stops.push(stop);
    };
    return first ? [before(first, 'evaluate', onEvaluate)] : [];
  }

  private onThrow({ isFirstRender, firstOpcodes, updatingVm, failedCommit }: Pass): void {
    const { renderer } = this;
    if (firstOpcodes) keepUnfinishedOpcodes(renderer, firstOpcodes);
    const open = abandonInvocations(this.open);
    const guards = [...guardsOfUpdate(updatingVm), ...open.flatMap(({ guard }) => guard ?? [])];
    if (failedCommit && guards.length === 0 && open.length === 0 && !hasUnrenderedRoot(renderer))
      return this.fail({ kind: 'commit', chain: this.chainOfItem(failedCommit.item), isFatal: false });
    const walker = this.reader.walkerOf(renderer);
    const rowless = open.flatMap((each) =>
      each.guard ? [] : (walker.detachedNode(invocationOf(each)) ?? []),
    );
    this.fail({
      kind: 'render',
      chain: [...chainThrough(this.roots(), new Set(guards)), ...rowless],
      isChainUncertain: !this.followsCreation || open.some(({ instance }) => !instance),
      isFirstRender: isFirstRender && hasUnrenderedRoot(renderer),
      isFatal: this.stopsAfterError(),
    });
  }

  private onLogged(guard: Opcode): void {
    const chain = this.chainAround((opcode) => opcode === guard);
    const value = requestErrorIn(chain);
    if (value) this.fail({ kind: 'logged', chain, isFatal: false, thrown: { value } });
  }

  /** Ember ends an endless loop by destroying the renderer, just before it throws. */
  private beforeDestroy(): void {
    if (!this.loops.isLooping || isDestroyed(this.app.owner) || isUpToDate(this.renderer)) return;
    this.fail({ kind: 'loop', chain: [], isFatal: true, loopWrites: this.loops.loopWrites() });
  }

  private fail(failure: RenderFailure): void {
    this.isDead ||= failure.isFatal;
    // A list or a root whose render threw has new children, and none of the usual signs of that.
    for (const parent of [undefined, ...failure.chain]) this.reader.notifyChildrenChanged(parent);
    this.listener.onFailure(failure);
  }

  /** From Ember 3.24 a development build replaces the `render` of a root that threw with a warning. */
  private stopsAfterError(): boolean {
    if (this.renderer.state) return this.app.build === 'development';
    return firstArrayProperty(this.renderer, '_roots').some((root) =>
      sourceOf(dataProperty(root, 'render')).includes('unrecoverable error'),
    );
  }

  private roots(): RenderNode[] {
    const walker = this.reader.walkerOf(this.renderer);
    return rootListsOf(this.renderer).flatMap((list) => walker.collect(list, undefined));
  }

  private chainAround(matches: (opcode: Opcode) => boolean): RenderNode[] {
    const guards = rootListsOf(this.renderer).flatMap((list) => findGuards(list, matches) ?? []);
    return chainThrough(this.roots(), new Set(guards));
  }

  /** The item is a component or a modifier. A modifier ends the chain, after the component whose template has it. */
  private chainOfItem(item: object | undefined): RenderNode[] {
    if (!item) return [];
    let found: Opcode | undefined;
    const chain = this.chainAround((opcode) => {
      const matches = (opcode.component ?? opcode.modifier ?? objectProperty(opcode, 'instance')) === item;
      if (matches) found = opcode;
      return matches;
    });
    const modifier = found?.modifier ? this.reader.walkerOf(this.renderer).nodeFor(found) : undefined;
    return modifier ? [...chain, modifier] : chain;
  }
}

export function watchGlimmerFailures(
  app: App,
  reader: GlimmerReader,
  listener: FailureListener,
): FailureWatch {
  const watches: RendererWatch[] = [];
  const stops: Stop[] = [];
  const stop = watchRenderers(app, (renderer) => {
    const environment = environmentOf(renderer);
    if (!environment) return;
    const watch = new RendererWatch(app, reader, renderer, environment, listener);
    watches.push(watch);
    stops.push(watch.start());
  });
  stops.push(stop);
  return { stop: stopAll(stops), onError: (error) => watches.forEach((watch) => watch.onError(error)) };
}
