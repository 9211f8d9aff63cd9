import type { App } from '../../app.ts';
import { catchFault, tryRead } from '../../faults.ts';
import { after, around, before, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, hasMethod, ownDescriptor, dataProperty, objectProperty } from '../../reflect.ts';
import { emberExport } from '../ember-modules.ts';
import { isGuard, listOf, type Opcode } from '../glimmer/opcodes.ts';
import type { GlimmerReader } from '../glimmer/reader.ts';
import { revisionOf } from '../glimmer/references.ts';
import {
  type DebugTree,
  environmentOf,
  type Renderer,
  rootListsOf,
  watchRenderers,
} from '../glimmer/renderers.ts';
import { Causes } from './causes.ts';
import { type Frame, lookingInside, type RenderPass, Trace } from './trace.ts';

interface Machine {
  updating(): Opcode[] | { tail(): { prev: Opcode } };
}

function findOpcode(
  list: Opcode['children'],
  wanted: (opcode: Opcode) => boolean,
): [Opcode, Opcode?] | undefined {
  const opcodes = listOf(list);
  for (const [index, opcode] of opcodes.entries()) {
    const found = wanted(opcode)
      ? ([opcode, opcodes[index + 1]] as [Opcode, Opcode?])
      : findOpcode(opcode.children, wanted);
    if (found) return found;
  }
  return undefined;
}

function findInRoots(renderer: Renderer, wanted: (opcode: Opcode) => boolean): [Opcode, Opcode?] | undefined {
  return rootListsOf(renderer)
    .map((list) => findOpcode(list, wanted))
    .find(Boolean);
}

/** An update runs from a guard that does not skip to its `didModify`. */
function traceUpdates(trace: Trace, [guard, next]: [Opcode, Opcode?]): Stop {
  const guards = Reflect.getPrototypeOf(guard) as object;
  // From Ember 3.21 an opcode follows each guard to start tracking, and only what changed gets that far.
  const tracking = next && 'debugLabel' in next ? Reflect.getPrototypeOf(next) : undefined;
  let finalizing = false;
  return stopAll([
    tracking
      ? before(tracking, 'evaluate', () => trace.enter(undefined, false))
      : before(guards, 'evaluate', (self, [machine]) => {
          const { tag, lastRevision = 0 } = self as Opcode;
          const skips =
            tag && revisionOf(tag) <= lastRevision && dataProperty(machine, 'alwaysRevalidate') !== true;
          if (!skips) trace.enter(undefined, false);
        }),
    around(guards, 'finalize', (proceed) => {
      finalizing = true;
      try {
        return proceed();
      } finally {
        finalizing = false;
      }
    }),
    before(guards, 'didModify', (self) => {
      const frame = trace.current;
      if (finalizing || !frame || frame.first) return;
      const { tag, lastRevision } = self as Opcode;
      Object.assign(frame, { handle: self, tag: tracking && tag, revision: lastRevision });
      trace.exit();
    }),
  ]);
}

/** The class of the machine that renders for the first time: an export, or else what a block resumes with. */
function machinePrototype(app: App, renderer: Renderer): object | undefined {
  const exported = [
    emberExport(app, '@glimmer/runtime', 'LowLevelVM'),
    emberExport(app, '@glimmer/runtime/lib/vm/append'),
    emberExport(app, 'glimmer-runtime/lib/vm/append'),
  ].map((machine) => objectProperty(machine, 'prototype'));
  const known = exported.find((prototype) => hasMethod(prototype, 'beginCacheGroup'));
  if (known) return known;
  // Ember 2.15 to 2.18 export none, but make one for any template that they are asked to render.
  const template: { render?(self: null, into: Element): object } | undefined = objectProperty(
    renderer,
    '_rootTemplate',
  );
  const unused = catchFault(() =>
    objectProperty(template?.render?.(null, document.createElement('div')), 'vm'),
  );
  if (unused) return Reflect.getPrototypeOf(unused) ?? undefined;
  const block = findInRoots(renderer, (opcode) => 'handleException' in opcode)?.[0];
  const state: { resume?(runtime: unknown): object; evaluate?(): object } | undefined = objectProperty(
    block,
    'state',
  );
  // Making a machine runs nothing.
  const machine = tryRead(() => state?.evaluate?.() ?? state?.resume?.(dataProperty(block, 'runtime')));
  return hasMethod(machine, 'beginCacheGroup')
    ? (Reflect.getPrototypeOf(machine as object) as object)
    : undefined;
}

function traceCreation(trace: Trace, machines: object): Stop {
  return stopAll([
    before(machines, 'beginCacheGroup', () => trace.enter(undefined, true)),
    after(machines, 'commitCacheGroup', (self) => {
      const frame = trace.current;
      if (!frame?.first) return;
      const opcodes = (self as Machine).updating();
      frame.handle = (Array.isArray(opcodes) ? opcodes.at(-1) : opcodes.tail().prev)?.target as Opcode;
      trace.exit();
    }),
  ]);
}

/**
 * For a bundled app's first render, when no block exists yet. The debug tree hears of a component only after
 * its constructor has run, so each manager that it names is then asked when it began.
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
      if (trace.current?.first && trace.current.handle === bucket) trace.exit();
    }),
  ];
  return stopAll(stops);
}

function traceRenderer(
  app: App,
  reader: GlimmerReader,
  renderer: Renderer,
  see: (pass: RenderPass) => void,
): Stop {
  const environment = environmentOf(renderer);
  if (!environment) return () => {};
  const walk = reader.walkOf(renderer);
  const trace = new Trace();
  const causes = new Causes(app);
  let stopUpdates: Stop | undefined;
  let stopCreation: Stop | undefined;
  let stopStandIn: Stop | undefined;

  function begin(): void {
    const guard = stopUpdates ? undefined : findInRoots(renderer, isGuard);
    if (guard) stopUpdates = traceUpdates(trace, guard);
    const machines = stopCreation ? undefined : machinePrototype(app, renderer);
    if (machines) {
      stopStandIn?.();
      stopCreation = traceCreation(trace, machines);
    } else if (!stopCreation && walk.debugTree) {
      walk.keepsHandles = true;
      stopStandIn ??= traceCreationByDebugTree(trace, walk.debugTree);
    }
    causes.pause();
    trace.begin();
  }

  function end(): void {
    const roots = (): ReturnType<typeof walk.collect> =>
      rootListsOf(renderer).flatMap((list) => walk.collect(list, undefined));
    const nodeOf = lookingInside(
      (handle) => walk.nodeFor(handle),
      roots,
      ({ kind }) => kind === 'in-element' || kind === 'engine',
    );
    const named = ({ handle }: Frame): boolean => !!handle && !!walk.nodeFor(handle);
    const pass = trace.end({ nodeOf, causesOf: (frame, node) => causes.of(frame, node, named) });
    if (pass) see(pass);
  }

  causes.listen();
  return stopAll([
    before(environment, 'begin', begin),
    // A commit runs the app's hooks and modifiers: part of this pass, and perhaps the cause of the next.
    before(environment, 'commit', () => causes.listen()),
    after(environment, 'commit', end),
    () => [stopUpdates, stopCreation, stopStandIn].forEach((stop) => stop?.()),
    () => causes.pause(),
  ]);
}

export function traceGlimmer(app: App, reader: GlimmerReader, see: (pass: RenderPass) => void): Stop {
  const stops: Stop[] = [];
  const stop = watchRenderers(app, (renderer) => stops.push(traceRenderer(app, reader, renderer, see)));
  stops.push(stop);
  return stopAll(stops);
}
