import type { App } from '../../app.ts';
import { after, around, before, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, ownDescriptor, dataProperty } from '../../reflect.ts';
import { findVmPrototype } from '../glimmer/append-vm.ts';
import { isGuard, type Opcode } from '../glimmer/opcodes.ts';
import type { GlimmerReader } from '../glimmer/reader.ts';
import { revisionOf } from '../glimmer/references.ts';
import {
  type DebugTree,
  environmentOf,
  findInRoots,
  type Renderer,
  rootListsOf,
  watchRenderers,
} from '../glimmer/renderers.ts';
import { CauseTracker } from './causes.ts';
import { type Frame, createNodeLookup, type RenderPass, Trace } from './trace.ts';
import { createTrack } from './tracking-frames.ts';

/** Glimmer's append VM, which does every first render. */
interface AppendVm {
  updating(): Opcode[] | { tail(): { prev: Opcode } };
}

/** Times updates. An update starts at a guard that does not skip its group, and ends at that guard's `didModify`. */
function traceUpdates(trace: Trace, [guard, next]: [Opcode, Opcode?]): Stop {
  const guardPrototype = Reflect.getPrototypeOf(guard) as object;
  // From Ember 3.21 each guard is followed by an opcode that starts tracking, which runs only if the group changed.
  const trackingPrototype = next && 'debugLabel' in next ? Reflect.getPrototypeOf(next) : undefined;
  let isFinalizing = false;
  return stopAll([
    trackingPrototype
      ? before(trackingPrototype, 'evaluate', () => trace.enter(undefined, false))
      : before(guardPrototype, 'evaluate', (self, [vm]) => {
          const { tag, lastRevision = 0 } = self as Opcode;
          const skips =
            tag && revisionOf(tag) <= lastRevision && dataProperty(vm, 'alwaysRevalidate') !== true;
          if (!skips) trace.enter(undefined, false);
        }),
    around(guardPrototype, 'finalize', (proceed) => {
      isFinalizing = true;
      try {
        return proceed();
      } finally {
        isFinalizing = false;
      }
    }),
    before(guardPrototype, 'didModify', (self) => {
      const frame = trace.current;
      if (isFinalizing || !frame || frame.isFirstRender) return;
      const { tag, lastRevision } = self as Opcode;
      Object.assign(frame, { handle: self, tag: trackingPrototype && tag, revision: lastRevision });
      trace.exit();
    }),
  ]);
}

function traceCreation(trace: Trace, vmPrototype: object): Stop {
  return stopAll([
    before(vmPrototype, 'beginCacheGroup', () => trace.enter(undefined, true)),
    after(vmPrototype, 'commitCacheGroup', (self) => {
      const frame = trace.current;
      if (!frame?.isFirstRender) return;
      const opcodes = (self as AppendVm).updating();
      frame.handle = (Array.isArray(opcodes) ? opcodes.at(-1) : opcodes.tail().prev)?.target as Opcode;
      trace.exit();
    }),
  ]);
}

/**
 * Times the first render of a bundled app, when no block exists yet from which to get the VM. Glimmer tells
 * the debug render tree about a component only after its constructor has run. So this also wraps `create` on
 * each component manager that it finds, to learn when the later components began.
 */
function traceCreationByDebugTree(trace: Trace, tree: DebugTree): Stop {
  const managers = new Set<object | undefined>([undefined]);
  let created: { state: unknown; start: number } | undefined;
  const stops = [
    before(tree, 'create', (_tree, [bucket, node]) => {
      const type = dataProperty(node, 'type');
      if (type === 'modifier' || type === 'keyword') return;
      const { state = bucket, manager } = bucket as { state?: unknown; manager?: object };
      trace.enter(bucket as object, true, created && created.state === state ? created.start : undefined);
      created = undefined;
      if (managers.has(manager) || !manager) return;
      managers.add(manager);
      const owner = prototypeChain(manager).find((link) => ownDescriptor(link, 'create'));
      if (!owner || (owner !== manager && managers.has(owner))) return;
      managers.add(owner);
      stops.push(
        around(owner, 'create', (proceed) => {
          const start = performance.now();
          created = { state: proceed(), start };
          return created.state;
        }),
      );
    }),
    before(tree, 'didRender', (_tree, [bucket]) => {
      if (trace.current?.isFirstRender && trace.current.handle === bucket) trace.exit();
    }),
  ];
  return stopAll(stops);
}

function traceRenderer(
  app: App,
  reader: GlimmerReader,
  renderer: Renderer,
  onPass: (pass: RenderPass) => void,
): Stop {
  const environment = environmentOf(renderer);
  if (!environment) return () => {};
  const walker = reader.walkerOf(renderer);
  const trace = new Trace();
  const causes = new CauseTracker(app);
  let stopUpdates: Stop | undefined;
  let stopCreation: Stop | undefined;
  let stopFallback: Stop | undefined;

  function begin(): void {
    const guard = stopUpdates ? undefined : findInRoots(renderer, isGuard);
    if (guard) {
      stopUpdates = traceUpdates(trace, guard);
      causes.track = createTrack(guard[1], findInRoots(renderer, ({ target }) => target === guard[0])?.[0]);
    }
    const vmPrototype = stopCreation ? undefined : findVmPrototype(app, renderer);
    if (vmPrototype) {
      stopFallback?.();
      stopCreation = traceCreation(trace, vmPrototype);
    } else if (!stopCreation && walker.debugTree) {
      walker.indexesHandles = true;
      stopFallback ??= traceCreationByDebugTree(trace, walker.debugTree);
    }
    causes.pause();
    trace.begin();
  }

  function end(): void {
    const roots = (): ReturnType<typeof walker.collect> =>
      rootListsOf(renderer).flatMap((list) => walker.collect(list, undefined));
    const nodeOf = createNodeLookup(
      (handle) => walker.nodeFor(handle),
      roots,
      ({ kind }) => kind === 'in-element' || kind === 'engine',
    );
    const hasNode = ({ handle }: Frame): boolean => !!handle && !!walker.nodeFor(handle);
    const pass = trace.end({ nodeOf, causesOf: (frame, node) => causes.causesOf(frame, node, hasNode) });
    causes.endPass();
    if (pass) onPass(pass);
  }

  causes.listen();
  return stopAll([
    before(environment, 'begin', begin),
    // A commit runs the app's hooks and modifiers. They belong to this pass, but may cause the next one.
    before(environment, 'commit', () => causes.listen()),
    after(environment, 'commit', end),
    () => [stopUpdates, stopCreation, stopFallback].forEach((stop) => stop?.()),
    () => causes.pause(),
  ]);
}

export function traceGlimmer(app: App, reader: GlimmerReader, onPass: (pass: RenderPass) => void): Stop {
  const stops: Stop[] = [];
  const stop = watchRenderers(app, (renderer) => stops.push(traceRenderer(app, reader, renderer, onPass)));
  stops.push(stop);
  return stopAll(stops);
}
