import type { App } from '../../../ember/app.ts';
import type { StoreRequest } from '../../../ember/requests/request.ts';
import { type Definition, readResolver, type Resolver } from '../../../ember/resolver/resolver.ts';
import { type ActiveRoute, activeRoutes } from '../../../ember/router/active-routes.ts';
import { readRouteMap, type RouteNode } from '../../../ember/router/route-map.ts';
import { partsOf, type RouteParts } from '../../../ember/router/route-parts.ts';
import { readRouter, type Router } from '../../../ember/router/router.ts';
import type { EventOf, TimelineEvent } from '../../../ember/timeline/events.ts';
import type { Scope } from '../../runtime/scope.ts';
import { recordingOf } from '../../runtime/recording/recording.ts';
import { requestsOf } from '../requests/recorder.ts';
import type { Job } from '../../runtime/slices.ts';
import { timelineRecorder } from '../timeline/recorder.ts';
import type { Signals } from './signals.ts';

const listing = (): { names?: unknown; definitions: Definition[] } => ({ definitions: [] });

/** The app as one round of checks sees it. What is costly to read is read once, when first asked for. */
export class Scene {
  readonly app: App;
  readonly resolver: Resolver;
  readonly router: Router | undefined;
  readonly routes: RouteNode[];
  #parts: Map<RouteNode, RouteParts> | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly signals: Signals,
    /** Lines that the panel hands back after a reload. */
    readonly memory: Set<string>,
  ) {
    this.app = scope.app;
    this.resolver = readResolver(this.app);
    this.router = readRouter(this.app);
    this.routes = this.router ? readRouteMap(this.router).all : [];
  }

  /** Listing walks every module, so the list is kept until the app has new names. */
  definitions(): Definition[] {
    const kept = this.scope.shared(listing);
    if (kept.names !== this.signals.names) kept.definitions = this.resolver.list();
    kept.names = this.signals.names;
    return kept.definitions;
  }

  /** The class, controller and template of each of the app's own routes: not an engine's. */
  *parts(): Job<Map<RouteNode, RouteParts>> {
    if (this.#parts) return this.#parts;
    const all = new Map<RouteNode, RouteParts>();
    for (const node of this.routes) {
      const parts = this.router && partsOf(this.router, node);
      if (parts && !parts.mount) all.set(node, parts);
      yield;
    }
    return (this.#parts = all);
  }

  route(name: string | undefined): RouteNode | undefined {
    return this.routes.find((node) => node.name === name);
  }

  active(): ActiveRoute[] {
    return this.router ? activeRoutes(this.router) : [];
  }

  /** Oldest first, as are events. */
  requests(): StoreRequest[] {
    return requestsOf(this.scope).entries();
  }

  events<Kind extends TimelineEvent['kind']>(kind: Kind): EventOf<Kind>[] {
    return recordingOf(this.scope, timelineRecorder)
      .entries()
      .filter((event): event is EventOf<Kind> => event.kind === kind);
  }
}
