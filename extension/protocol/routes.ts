import * as v from 'valibot';
import { Source, SourceFile } from './files.ts';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

/** `generated` also covers what Ember will generate on the first visit. */
export const PartState = v.picklist(['defined', 'generated', 'missing', 'not loaded', 'unknown']);
export type PartState = v.InferOutput<typeof PartState>;

/** A route's class, controller or template. */
export const RoutePart = v.object({
  spelling: Text,
  state: PartState,
  /** Only a part that the app defines has these. */
  file: v.optional(SourceFile),
  source: v.optional(Source),
  namedBy: v.optional(v.picklist(['controllerName', 'templateName'])),
  /** The route has the `namedBy` setting, but only running its code would give the value. */
  doubtful: v.optional(v.boolean()),
  value: v.optional(Value),
});
export type RoutePart = v.InferOutput<typeof RoutePart>;

const Params = listOf(v.tuple([Text, Value]), 200);
export type Params = v.InferOutput<typeof Params>;

export const RouteRow = v.object({
  ...rowEntries,
  name: Text,
  /** A substate has no URL. */
  url: v.optional(Text),
  parent: v.optional(v.object({ name: Text, url: v.optional(Text) })),
  /** Whether the map nests routes in this one, whatever the filters show. */
  hasChildren: v.optional(v.boolean()),
  route: RoutePart,
  controller: RoutePart,
  template: RoutePart,
  active: v.optional(v.boolean()),
  /** Only the route where an engine is mounted has this. The value is set once the engine has started. */
  engine: v.optional(v.object({ name: Text, value: v.optional(Value) })),
});
export type RouteRow = v.InferOutput<typeof RouteRow>;

export const ActiveRoute = v.object({
  key: Text,
  name: Text,
  model: Value,
  params: Params,
  queryParams: Params,
});
export type ActiveRoute = v.InferOutput<typeof ActiveRoute>;

export const RouteTree = v.object({
  ...rowWindowEntries(RouteRow),
  started: v.boolean(),
  /** The selected route is sent even when it is outside the window of rows. */
  selected: v.optional(RouteRow),
  chain: listOf(ActiveRoute, 200),
  /** A warning that the list may be incomplete, for example because the app has a custom resolver. */
  caveat: v.optional(Text),
});
export type RouteTree = v.InferOutput<typeof RouteTree>;

export interface RouteFilters {
  search: string;
  currentOnly: boolean;
  hideSubstates: boolean;
  selected?: string;
}

export const UrlTest = v.object({
  /** The path that the router would be given. It is absent when the text cannot be one of this app's URLs. */
  path: v.optional(Text),
  /** The whole URL at which a browser opens that path. */
  href: v.optional(Text),
  /** The reason why nothing matches, or a remark about the match. */
  note: v.optional(Text),
  chain: listOf(v.object({ key: Text, name: Text, params: Params, template: RoutePart }), 200),
  queryParams: Params,
  nearest: listOf(v.object({ name: Text, pattern: Text, path: Text }), 10),
});
export type UrlTest = v.InferOutput<typeof UrlTest>;

export const routesContract = {
  'routes.tree': feed(takes<RowsQuery & RouteFilters>(), RouteTree),
  'routes.testUrl': feed(takes<{ url: string }>(), UrlTest),
  'routes.visit': call(takes<{ url: string }>(), Nothing),
};
