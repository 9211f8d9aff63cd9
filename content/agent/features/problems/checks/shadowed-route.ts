import { overwrittenRoutes } from '../../../../ember/router/overwritten.ts';
import { patternOf, readRouteMap, type RouteNode } from '../../../../ember/router/route-map.ts';
import { partsOf } from '../../../../ember/router/route-parts.ts';
import { matchUrl } from '../../../../ember/router/urls.ts';
import type { Check } from '../check.ts';
import { routeLink } from '../links.ts';
import { needsRouter } from '../requirements.ts';

/** No static segment has this text, so a route that matches the sample URL matches every URL of the sampled route. */
const sampleSegment = 'emberscope0';

function sampleUrlOf({ segments }: RouteNode): string {
  const samples: Record<string, string> = {
    ':': sampleSegment,
    '*': Array(12).fill(sampleSegment).join('/'),
  };
  return `/${segments.map((segment) => samples[segment.charAt(0)] ?? segment).join('/')}`;
}

export const shadowedRoute: Check = {
  name: 'shadowed-route',
  title: 'Routes that no URL reaches',
  severity: 'warning',
  dependsOn: ['routeMap'],
  whyUnavailable: needsRouter,
  *find({ router, routes }) {
    if (!router) return;
    for (const [name, winnerName] of overwrittenRoutes(router)) {
      const winner = routes.find((node) => node.name === winnerName);
      if (!winner || routes.some((node) => node.name === name)) continue;
      yield {
        key: name,
        what: `No URL reaches the route \`${name}\`: \`${winner.name}\` takes \`${patternOf(winner)}\``,
        why: `Both are declared with that path, and the later one replaces the earlier. The router has no \`${name}\` at all, so a link to it fails too.`,
        change: 'Give one of them another path in the router.',
        links: [routeLink(winner)],
      };
    }
    for (const node of routes.filter(({ children, substate }) => children.length === 0 && !substate)) {
      yield;
      const names = matchUrl(router, sampleUrlOf(node))?.routes.map(({ name }) => name) ?? [];
      const winner = readRouteMap(router).follow(names).at(-1);
      if (!winner || winner.name === node.name || winner.substate) continue;
      // Ember adds an index route to every parent, so one with no code of its own is not a mistake.
      const { route, template } = partsOf(router, node);
      if (/(^|\.)index$/.test(node.name) && route.state !== 'defined' && template.state !== 'defined')
        continue;
      yield {
        key: node.name,
        what: `No URL reaches the route \`${node.name}\`: \`${winner.name}\` takes \`${patternOf(node)}\``,
        why: `\`${winner.name}\` has the path \`${patternOf(winner)}\`, which matches the same URLs and wins. A link still opens \`${node.name}\`, but a reload does not.`,
        change: 'Give one of them another path in the router.',
        links: [routeLink(node), routeLink(winner)],
      };
    }
  },
};
