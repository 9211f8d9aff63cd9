import leven from 'leven';
import type { UrlTest } from '../../../../extension/protocol/routes.ts';
import { tryRead } from '../../../ember/faults.ts';
import { patternOf, readRouteMap, type RouteNode } from '../../../ember/router/route-map.ts';
import { partsOf } from '../../../ember/router/route-parts.ts';
import { readRouter, type Router } from '../../../ember/router/router.ts';
import { addressingOf, matchUrl, visitUrl } from '../../../ember/router/urls.ts';
import type { Scope } from '../../runtime/scope.ts';
import { previewParams, previewPart } from './previews.ts';
import { readTypedUrl, type TypedUrl } from './typed-url.ts';

const longestUrl = 2_000;
const notStarted = 'The router has not started, so it has no URLs yet.';

function read(router: Router, url: string): TypedUrl {
  return readTypedUrl(url, addressingOf(router), location.host);
}

/** The chain of routes that a typed URL leads to. */
export function routesAt(router: Router, url: string): RouteNode[] {
  const match = tryRead(() => matchUrl(router, read(router, url.slice(0, longestUrl)).path));
  return readRouteMap(router).follow(match?.routes.map(({ name }) => name) ?? []);
}

/** Each pattern is filled in with what was typed, so that only its fixed words are compared. */
function nearestTo(router: Router, path: string): UrlTest['nearest'] {
  const wanted = (path.split('?')[0] ?? '').slice(0, 100);
  const typed = wanted.split('/').slice(1);
  return readRouteMap(router)
    .all.filter((node) => node.children.length === 0 && !node.substate)
    .filter((node) => !node.segments.some((segment) => segment.startsWith('*')))
    .map((node) => {
      const filled = node.segments.map((segment, at) => (segment.startsWith(':') && typed[at]) || segment);
      const near = `/${filled.join('/')}`;
      const distance = leven(near.toLowerCase(), wanted.toLowerCase()) / Math.max(near.length, wanted.length);
      return { name: node.name, pattern: patternOf(node) ?? '', path: near, distance };
    })
    .sort((one, other) => one.distance - other.distance)
    .slice(0, 3);
}

function refusal(router: Router, url: string, { path, outsideRoot }: TypedUrl): string | undefined {
  if (url.length > longestUrl) return `This URL is longer than ${longestUrl} characters.`;
  if (outsideRoot)
    return `This URL is outside the app, whose rootURL is ${addressingOf(router).root.replace(/\/+/g, '/')}.`;
  const decodes = tryRead(() => decodeURIComponent(path)) !== undefined;
  return decodes ? undefined : 'This URL has a % that starts no valid escape. Write a percent sign as %25.';
}

export function testUrl({ app, values }: Scope, url: string): UrlTest {
  const nothing = { chain: [], queryParams: [], nearest: [] };
  const router = readRouter(app);
  if (!router) return { ...nothing, note: notStarted };
  const typed = read(router, url.slice(0, longestUrl));
  const note = refusal(router, url, typed);
  if (note) return { ...nothing, note };

  const { path, otherHost } = typed;
  const match = matchUrl(router, path);
  if (!match)
    return { ...nothing, path, note: `No route matches ${path}.`, nearest: nearestTo(router, path) };
  const nodes = readRouteMap(router).follow(match.routes.map(({ name }) => name));
  const caught = nodes.at(-1)?.segments[0]?.startsWith('*');
  const notes = [
    otherHost && `This page is not on ${otherHost}, so only the path was tested.`,
    caught && 'Only the catch-all route matches.',
  ];
  return {
    path,
    note: notes.filter(Boolean).join(' ') || undefined,
    chain: nodes.map((node, depth) => ({
      key: node.key,
      name: node.name,
      params: previewParams(values, match.routes[depth]?.params ?? []),
      template: previewPart(values, partsOf(router, node).template),
    })),
    queryParams: previewParams(values, match.queryParams),
    nearest: caught ? nearestTo(router, path) : [],
  };
}

export function visit({ app }: Scope, url: string): void {
  const router = readRouter(app);
  if (!router) throw new Error(notStarted);
  visitUrl(router, read(router, url).path);
}
