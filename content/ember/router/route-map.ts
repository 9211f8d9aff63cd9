import {
  entriesOf,
  hasMethod,
  isObject,
  firstArrayProperty,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import type { Router } from './router.ts';

export interface RouteNode {
  /** The key is the route's name, unless the map uses that name more than once. */
  key: string;
  name: string;
  /** The segments of the route's whole URL pattern, such as `posts` and `:post_id`. */
  segments: string[];
  /** Whether this is a `loading` or `error` substate that Ember added to the map. */
  substate: boolean;
  parent: RouteNode | undefined;
  children: RouteNode[];
}

export interface RouteMap {
  roots: RouteNode[];
  /** Every node, with parents before their children. */
  all: RouteNode[];
  /** The nodes for a chain of names from `application` down, as far as they are in the map. */
  follow(names: string[]): RouteNode[];
}

const errorPathPrefix = '_unused_dummy_error_path_route_';

/** From route-recognizer 0.3 a segment is a plain object. Before that, each kind of segment had a class. */
function segmentText(segment: unknown): string {
  const type = dataProperty(segment, 'type');
  if (typeof type === 'number')
    return ['', ':', '*'][type]?.concat(stringProperty(segment, 'value') ?? '') ?? '';
  const name = stringProperty(segment, 'name');
  if (name === undefined) return stringProperty(segment, 'string') ?? '';
  return (segment as { regex(): string }).regex() === '(.+)' ? `*${name}` : `:${name}`;
}

function statesOf(recognizer: object): unknown[] {
  const listed = firstArrayProperty(dataProperty(recognizer, 'rootState'), 'states');
  if (listed.length > 0) return listed;
  const states = new Set([dataProperty(recognizer, 'rootState')]);
  for (const state of states)
    for (const next of (state as { nextStates?: unknown[] }).nextStates ?? []) states.add(next);
  return [...states];
}

/** A state of the recognizer keeps only the regular expression that matches it, so the pattern is rebuilt from that. */
function segmentsOfState(state: unknown, handlers: unknown[]): string[] {
  const names = handlers.flatMap((handler) => firstArrayProperty(handler, 'names'));
  const expression =
    stringProperty(state, 'pattern') ?? (objectProperty(state, 'regex') as RegExp | undefined)?.source ?? '';
  return expression
    .slice(1, -1)
    .replace(
      /\(\[\^\\?\/\]\+\)|\(\.\+\)/g,
      (group) => `${group === '(.+)' ? '*' : ':'}${String(names.shift())}`,
    )
    .replace(/\\(.)/g, '$1')
    .split('/')
    .filter(Boolean);
}

function isSubstate(name: string, segments: string[]): boolean {
  if (/(^|[._])error$/.test(name)) return segments.some((segment) => segment.startsWith(errorPathPrefix));
  return /(^|[._])loading$/.test(name) && /(^|_)loading$/.test(segments.at(-1) ?? '');
}

/** The recognizer keeps only the paths of leaf routes, so a parent's path is the part that its children share. */
function sharedSegments([first, ...others]: RouteNode[]): string[] {
  const segments = first?.segments ?? [];
  const end = segments.findIndex((segment, index) =>
    others.some((other) => other.segments[index] !== segment),
  );
  return end < 0 ? segments : segments.slice(0, end);
}

/** Before Ember 1.2 the map has no substates, but the router enters a `loading` route if the app has one. */
function hasUnmappedLoadingRoute({ app, library }: Router): boolean {
  return !hasMethod(library, 'intermediateTransitionTo') && readResolver(app).defines('route:loading');
}

function buildMap(router: Router): RouteMap {
  const { recognizer } = router;
  const roots: RouteNode[] = [];
  const all: RouteNode[] = [];
  const byPosition = new Map<string, RouteNode>();
  const usedNames = new Set<string>();
  const positionOf = (parent: RouteNode | undefined, name: string): string => `${parent?.key ?? ''}>${name}`;

  function add(handlers: unknown[], segments: string[]): void {
    let parent: RouteNode | undefined;
    for (const handler of handlers) {
      const name = String((handler as { handler: unknown }).handler);
      const position = positionOf(parent, name);
      let node = byPosition.get(position);
      if (!node) {
        const substate = handler === handlers.at(-1) && isSubstate(name, segments);
        node = { key: usedNames.has(name) ? position : name, name, segments, substate, parent, children: [] };
        (parent?.children ?? roots).push(node);
        all.push(node);
        byPosition.set(position, node);
        usedNames.add(name);
      }
      parent = node;
    }
  }

  const namedHandlers = new Set<unknown>();
  for (const [, route] of entriesOf(dataProperty(recognizer, 'names'))) {
    namedHandlers.add(dataProperty(route, 'handlers'));
    add(
      firstArrayProperty(route, 'handlers'),
      firstArrayProperty(route, 'segments').map(segmentText).filter(Boolean),
    );
  }
  // When a name is used twice, `names` keeps only the last use, but both still have a state that matches their URL.
  for (const state of statesOf(recognizer)) {
    const handlers = isObject(state) ? (state as { handlers?: unknown[] }).handlers : undefined;
    if (handlers && !namedHandlers.has(handlers)) add(handlers, segmentsOfState(state, handlers));
  }
  if (!usedNames.has('loading') && hasUnmappedLoadingRoute(router))
    add([{ handler: 'application' }, { handler: 'loading' }], ['loading']);
  for (const node of all.toReversed())
    if (node.children.length > 0) node.segments = sharedSegments(node.children);

  return {
    roots,
    all,
    follow(names) {
      const nodes: RouteNode[] = [];
      for (const name of names) {
        const node = byPosition.get(positionOf(nodes.at(-1), name));
        if (!node) break;
        nodes.push(node);
      }
      return nodes;
    },
  };
}

const maps = new WeakMap<object, { changeToken: unknown; map: RouteMap }>();

/** Returns the same object for as long as the map is unchanged. */
export function readRouteMap(router: Router): RouteMap {
  const { recognizer } = router;
  // Lazy loaders call `map` again, and that always replaces the entry for `application`.
  // Ember 1.0 names only the leaf routes, so there they are counted.
  const names = objectProperty(recognizer, 'names') ?? {};
  const changeToken = dataProperty(names, 'application') ?? Object.keys(names).length;
  const cached = maps.get(recognizer);
  if (cached && cached.changeToken === changeToken) return cached.map;
  const map = buildMap(router);
  maps.set(recognizer, { changeToken, map });
  return map;
}

/** A substate is entered without a change of URL, so it has none. */
export function patternOf(node: RouteNode): string | undefined {
  return node.substate ? undefined : `/${node.segments.join('/')}`;
}
