import leven from 'leven';
import type { UrlTest } from '../../../../extension/protocol/routes.ts';
import { tryRead } from '../../../ember/faults.ts';
import { patternOf, readRouteMap, type RouteNode } from '../../../ember/router/route-map.ts';
import { partsOf } from '../../../ember/router/route-parts.ts';
import { readRouter, type Router } from '../../../ember/router/router.ts';
import { urlSettingsOf, matchUrl, visitUrl } from '../../../ember/router/urls.ts';
import type { Scope } from '../../runtime/scope.ts';
import { previewParams, previewPart } from './previews.ts';
import { readTypedUrl, type TypedUrl } from './typed-url.ts';

const maxUrlLength = 2_000;
const notStarted = 'The router has not started, so it has no URLs yet.';

function parseUrl(router: Router, url: string): TypedUrl {
  return readTypedUrl(url, urlSettingsOf(router), location.host);
}

function hrefOf(router: Router, path: string): string {
  const { root, hash } = urlSettingsOf(router);
  if (hash) return `${location.origin}${location.pathname}${location.search}#${path}`;
  const rootPath = `/${root.replace(/^\w+:\/\/[^/]*/, '')}/`.replace(/\/+/g, '/');
  return location.origin + rootPath + path.slice(1);
}

/** The chain of routes that a typed URL leads to. */
export function routesAt(router: Router, url: string): RouteNode[] {
  const { path } = parseUrl(router, url.slice(0, maxUrlLength));
  // The recognizer throws on a malformed percent escape.
  const match = tryRead(() => matchUrl(router, path));
  return readRouteMap(router).follow(match?.routes.map(({ name }) => name) ?? []);
}

/**
 * The dynamic segments of each pattern are filled in with what was typed, so that only its static segments are
 * compared.
 */
function nearestRoutes(router: Router, path: string): UrlTest['nearest'] {
  const typedPath = (path.split('?')[0] ?? '').slice(0, 100);
  const typedSegments = typedPath.split('/').slice(1);
  return readRouteMap(router)
    .all.filter((node) => node.children.length === 0 && !node.substate)
    .filter((node) => !node.segments.some((segment) => segment.startsWith('*')))
    .map((node) => {
      const filled = node.segments.map(
        (segment, index) => (segment.startsWith(':') && typedSegments[index]) || segment,
      );
      const candidate = `/${filled.join('/')}`;
      const distance =
        leven(candidate.toLowerCase(), typedPath.toLowerCase()) /
        Math.max(candidate.length, typedPath.length);
      return { name: node.name, pattern: patternOf(node) ?? '', path: candidate, distance };
    })
    .sort((one, other) => one.distance - other.distance)
    .slice(0, 3);
}

function whyInvalid(router: Router, url: string, { path, outsideRoot }: TypedUrl): string | undefined {
  if (url.length > maxUrlLength) return `This URL is longer than ${maxUrlLength} characters.`;
  if (outsideRoot)
    return `This URL is outside the app, whose rootURL is ${urlSettingsOf(router).root.replace(/\/+/g, '/')}.`;
  const decodes = tryRead(() => decodeURIComponent(path)) !== undefined;
  return decodes ? undefined : 'This URL has a % that starts no valid escape. Write a percent sign as %25.';
}

export function testUrl({ app, values }: Scope, url: string): UrlTest {
  const noMatch = { chain: [], queryParams: [], nearest: [] };
  const router = readRouter(app);
  if (!router) return { ...noMatch, note: notStarted };
  const typed = parseUrl(router, url.slice(0, maxUrlLength));
  const note = whyInvalid(router, url, typed);
  if (note) return { ...noMatch, note };

  const { path, otherHost } = typed;
  const match = matchUrl(router, path);
  if (!match)
    return { ...noMatch, path, note: `No route matches ${path}.`, nearest: nearestRoutes(router, path) };
  const nodes = readRouteMap(router).follow(match.routes.map(({ name }) => name));
  const isCatchAll = nodes.at(-1)?.segments[0]?.startsWith('*');
  const notes = [
    otherHost && `This page is not on ${otherHost}, so only the path was tested.`,
    isCatchAll && 'Only the catch-all route matches.',
  ];
  return {
    path,
    href: hrefOf(router, path),
    note: notes.filter(Boolean).join(' ') || undefined,
    chain: nodes.map((node, depth) => ({
      key: node.key,
      name: node.name,
      params: previewParams(values, match.routes[depth]?.params ?? []),
      template: previewPart(values, partsOf(router, node).template),
    })),
    queryParams: previewParams(values, match.queryParams),
    nearest: isCatchAll ? nearestRoutes(router, path) : [],
  };
}

export function visit({ app }: Scope, url: string): void {
  const router = readRouter(app);
  if (!router) throw new Error(notStarted);
  visitUrl(router, parseUrl(router, url).path);
}
