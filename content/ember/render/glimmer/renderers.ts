import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { after, before, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, isObject, ownDescriptor, dataProperty, objectProperty } from '../../reflect.ts';
import { findOpcode, type GlimmerBounds, type Opcode, readBounds } from './opcodes.ts';

export interface DebugNode {
  type: 'outlet' | 'engine' | 'route-template' | 'component' | 'modifier' | 'keyword';
  name: string;
  args: unknown;
  instance: unknown;
  template?: unknown;
  bounds: GlimmerBounds | null;
}

export interface DebugTree {
  nodes: WeakMap<object, DebugNode>;
}

interface Root {
  destroyed?: boolean;
  type?: string;
  result?: GlimmerBounds & { updating?: Opcode['children'] };
}

/** From Ember 6.7 most of a renderer's fields are in its `state`. */
export interface Renderer {
  rerender(): void;
  _roots?: Root[];
  _env?: object;
  _runtime?: { env: object };
  _context?: { env?: object };
  _isValid?(): boolean;
  state?: {
    roots: Root[];
    env: object;
    owner: unknown;
    debug?: { inRenderTransaction: boolean };
    isValid?(): boolean;
  };
}

export function mainRenderer(app: App): Renderer | undefined {
  // The globals resolver normalises even Ember's private names.
  const renderer = app.container.instance('renderer:-dom') ?? app.container.instance('renderer:Dom');
  return renderer && ('_roots' in renderer || 'state' in renderer) ? (renderer as Renderer) : undefined;
}

export function environmentOf(renderer: Renderer): object | undefined {
  return renderer.state?.env ?? renderer._runtime?.env ?? renderer._env ?? renderer._context?.env;
}

/** Up to Ember 3.22 the tree's getter throws when the tree is off, so this reads the field behind it. */
export function debugTreeOf(renderer: Renderer): DebugTree | undefined {
  const environment = environmentOf(renderer);
  return [environment, objectProperty(environment, 'extra'), objectProperty(environment, 'delegate', 'extra')]
    .flatMap((holder) => [
      objectProperty(holder, 'debugRenderTree'),
      objectProperty(holder, '_debugRenderTree'),
    ])
    .find(isObject) as DebugTree | undefined;
}

/** Ember 6 destroys only the result of `renderComponent`, and keeps its root. */
function isDestroyed({ destroyed, type, result }: Root): boolean {
  return !!destroyed || (type === 'component' && !readBounds(result)?.first.parentNode);
}

function rootsOf(renderer: Renderer): Root[] {
  return renderer.state?.roots ?? renderer._roots ?? [];
}

const isUnrendered = ({ destroyed, result }: Root): boolean => !destroyed && !result;

const unfinishedOpcodes = new WeakMap<Root, Opcode[]>();

/** Ember drops the opcodes of a first render that threw. This keeps them, so that the tree shows how far it got. */
export function keepUnfinishedOpcodes(renderer: Renderer, opcodes: Opcode[]): void {
  const root = rootsOf(renderer).find(isUnrendered);
  if (root) unfinishedOpcodes.set(root, opcodes);
}

/** Returns the opcodes of each root. A root whose first render threw has none, unless they were kept. */
export function rootListsOf(renderer: Renderer): Opcode['children'][] {
  return rootsOf(renderer).map((root) => {
    if (isUnrendered(root)) return unfinishedOpcodes.get(root);
    return isDestroyed(root) ? undefined : root.result?.updating;
  });
}

export function findInRoots(
  renderer: Renderer,
  matches: (opcode: Opcode) => boolean,
): [Opcode, Opcode?] | undefined {
  return rootListsOf(renderer)
    .map((list) => findOpcode(list, matches))
    .find(Boolean);
}

/** Outside a render, this means that a root's first render threw. */
export function hasUnrenderedRoot(renderer: Renderer): boolean {
  return rootsOf(renderer).some(isUnrendered);
}

export function hasNoRoots(renderer: Renderer): boolean {
  return rootsOf(renderer).length === 0;
}

/** Whether nothing has been written since the last render, which may have failed. */
export function isUpToDate(renderer: Renderer): boolean {
  return renderer.state?.isValid?.() ?? renderer._isValid?.() ?? false;
}

/**
 * Reports the app's renderer, either now or just before its first render. From Ember 6.8 it also reports the
 * renderers that `renderComponent` creates. Ember exposes no list of them, but calls `isValid` on each at the
 * end of every run loop.
 */
export function watchRenderers(app: App, onRenderer: (renderer: Renderer) => void): Stop {
  const reported = new WeakSet<object>();
  const stops: Stop[] = [];

  function report(renderer: Renderer): void {
    if (reported.has(renderer)) return;
    reported.add(renderer);
    const owner = renderer.state?.owner;
    if (owner === app.owner || !dataProperty(owner, '__container__')) onRenderer(renderer);
  }

  /** Returns whether this call started to watch for other renderers. */
  function reportMainRenderer(): boolean {
    const renderer = mainRenderer(app);
    if (!renderer || reported.has(renderer)) return false;
    report(renderer);
    const base =
      renderer.state && prototypeChain(renderer).findLast((link) => ownDescriptor(link, 'isValid'));
    if (base) stops.push(before(base, 'isValid', (self) => report(self as Renderer)));
    return !!base;
  }

  // `rerender` only starts a run loop, which reveals the other renderers. Nothing that is up to date renders again.
  if (reportMainRenderer()) catchFault(() => mainRenderer(app)?.rerender());
  // A rendering test has no root view, and looks the renderer up when it needs one.
  else if (!mainRenderer(app))
    stops.push(
      after(app.owner, 'didCreateRootView', reportMainRenderer),
      after(app.owner, 'lookup', reportMainRenderer),
    );
  return stopAll(stops);
}
