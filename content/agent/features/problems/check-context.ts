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
import type { ChangeTokens } from './change-tokens.ts';
import { type CreatedRecord, watchedRequests } from './watched-requests.ts';
import { watchedRouting } from './watched-routing.ts';

const createDefinitionCache = (): { token?: unknown; definitions: Definition[] } => ({ definitions: [] });

/** Gives one round of checks access to the app. Expensive reads happen on first use and are then cached. */
export class CheckContext {
  readonly app: App;
  readonly resolver: Resolver;
  readonly router: Router | undefined;
  readonly routes: RouteNode[];
  #routeParts: Map<RouteNode, RouteParts> | undefined;

  constructor(
    readonly scope: Scope,
    private readonly tokens: ChangeTokens,
    /** Entries that the panel stores and sends back after the page reloads. */
    readonly memory: Set<string>,
  ) {
    this.app = scope.app;
    this.resolver = readResolver(this.app);
    this.router = readRouter(this.app);
    this.routes = this.router ? readRouteMap(this.router).all : [];
  }

  /** Listing them walks every module, so the list is cached until the app defines something new. */
  definitions(): Definition[] {
    const cache = this.scope.shared(createDefinitionCache);
    if (cache.token !== this.tokens.definitions) cache.definitions = this.resolver.list();
    cache.token = this.tokens.definitions;
    return cache.definitions;
  }

  /** Returns the class, controller and template of each route, except for the routes of engines. */
  *routeParts(): Job<Map<RouteNode, RouteParts>> {
    if (this.#routeParts) return this.#routeParts;
    const all = new Map<RouteNode, RouteParts>();
    for (const node of this.routes) {
      const parts = this.router && partsOf(this.router, node);
      if (parts && !parts.mount) all.set(node, parts);
      yield;
    }
    return (this.#routeParts = all);
  }

  route(name: string | undefined): RouteNode | undefined {
    return this.routes.find((node) => node.name === name);
  }

  activeRoutes(): ActiveRoute[] {
    return this.router ? activeRoutes(this.router) : [];
  }

  /** Returns the requests that were watched or recorded, oldest first. */
  requests(): StoreRequest[] {
    const all = [...this.scope.shared(watchedRequests).list(), ...requestsOf(this.scope).entries()];
    return [...new Map(all.map((request) => [request.id, request])).values()].sort((a, b) => a.id - b.id);
  }

  hasRequestRow(request: StoreRequest): boolean {
    return requestsOf(this.scope).entries().includes(request);
  }

  createdRecords(): CreatedRecord[] {
    return this.scope.shared(watchedRequests).created;
  }

  /**
   * Returns the events of one kind, oldest first. Without a Timeline recording, these are only the ones that
   * `watchedRouting` keeps. An event that both have comes twice, the Timeline's last, so that its finding wins.
   */
  events<Kind extends TimelineEvent['kind']>(kind: Kind): EventOf<Kind>[] {
    return [watchedRouting, timelineRecorder]
      .flatMap((source) => recordingOf(this.scope, source).entries())
      .filter((event): event is EventOf<Kind> => event.kind === kind)
      .sort((a, b) => a.id - b.id);
  }
}
