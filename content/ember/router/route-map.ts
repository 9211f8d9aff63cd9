import {
  entriesOf,
  isObject,
  firstArrayProperty,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import type { Router } from './router.ts';

export interface RouteNode {
  /** The name, unless the map uses that name in more than one place. */
  key: string;
  name: string;
  /** Its whole URL pattern by segments, such as `posts`, `:post_id`. */
  segments: string[];
  /** A `loading` or `error` state that Ember added to the map. */
  substate: boolean;
  parent: RouteNode | undefined;
  children: RouteNode[];
}

export interface RouteMap {
  roots: RouteNode[];
  /** Parents before their children. */
  all: RouteNode[];
  /** The nodes for a chain of names from `application` down, as far as they are in the map. */
  follow(names: string[]): RouteNode[];
}

const unusedPath = '_unused_dummy_error_path_route_';

/** route-recognizer has plain segments from 0.3. Before, each kind was a class. */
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

/** A state keeps only the expression that matches it, so the pattern is read back from that. */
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
  if (/(^|[._])error$/.test(name)) return segments.some((segment) => segment.startsWith(unusedPath));
  return /(^|[._])loading$/.test(name) && /(^|_)loading$/.test(segments.at(-1) ?? '');
}

/** The recognizer keeps whole paths only. A parent's is what its children share. */
function sharedSegments([first, ...others]: RouteNode[]): string[] {
  const segments = first?.segments ?? [];
  const end = segments.findIndex((segment, at) => others.some((other) => other.segments[at] !== segment));
  return end < 0 ? segments : segments.slice(0, end);
}

function buildMap(recognizer: object): RouteMap {
  const roots: RouteNode[] = [];
  const all: RouteNode[] = [];
  const byPlace = new Map<string, RouteNode>();
  const taken = new Set<string>();
  const placeOf = (parent: RouteNode | undefined, name: string): string => `${parent?.key ?? ''}>${name}`;

  function add(handlers: unknown[], segments: string[]): void {
    let parent: RouteNode | undefined;
    for (const handler of handlers) {
      const name = String((handler as { handler: unknown }).handler);
      const place = placeOf(parent, name);
      let node = byPlace.get(place);
      if (!node) {
        const substate = handler === handlers.at(-1) && isSubstate(name, segments);
        node = { key: taken.has(name) ? place : name, name, segments, substate, parent, children: [] };
        (parent?.children ?? roots).push(node);
        all.push(node);
        byPlace.set(place, node);
        taken.add(name);
      }
      parent = node;
    }
  }

  const named = new Set<unknown>();
  for (const [, route] of entriesOf(dataProperty(recognizer, 'names'))) {
    named.add(dataProperty(route, 'handlers'));
    add(
      firstArrayProperty(route, 'handlers'),
      firstArrayProperty(route, 'segments').map(segmentText).filter(Boolean),
    );
  }
  // A name that is used twice keeps only its last place in `names`, but both still match their URLs.
  for (const state of statesOf(recognizer)) {
    const handlers = isObject(state) ? (state as { handlers?: unknown[] }).handlers : undefined;
    if (handlers && !named.has(handlers)) add(handlers, segmentsOfState(state, handlers));
  }
  for (const node of all.toReversed())
    if (node.children.length > 0) node.segments = sharedSegments(node.children);

  return {
    roots,
    all,
    follow(names) {
      const nodes: RouteNode[] = [];
      for (const name of names) {
        const node = byPlace.get(placeOf(nodes.at(-1), name));
        if (!node) break;
        nodes.push(node);
      }
      return nodes;
    },
  };
}

const maps = new WeakMap<object, { stamp: unknown; map: RouteMap }>();

/** The same object for as long as the map is unchanged. */
export function readRouteMap({ recognizer }: Router): RouteMap {
  // Mapping again, as lazy loaders do, always declares `application` anew.
  const stamp = dataProperty(recognizer, 'names', 'application');
  const known = maps.get(recognizer);
  if (known && known.stamp === stamp) return known.map;
  const map = buildMap(recognizer);
  maps.set(recognizer, { stamp, map });
  return map;
}

/** A substate is entered without a change of URL, so it has none. */
export function patternOf(node: RouteNode): string | undefined {
  return node.substate ? undefined : `/${node.segments.join('/')}`;
}
