import * as v from 'valibot';
import { Count, feed, listOf, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const mostPlaces = 50;

export const Place = v.object({
  kind: v.picklist(['route', 'component', 'model', 'service']),
  name: Text,
  /** A route's URL, or how many of a component are rendered. */
  detail: v.optional(Text),
  /** The row of a route, or of a component's first rendering. */
  key: v.optional(Text),
  value: v.optional(Value),
});
export type Place = v.InferOutput<typeof Place>;

export const goToContract = {
  'goTo.places': feed(
    takes<{ search: string }>(),
    v.object({ search: Text, total: Count, places: listOf(Place, mostPlaces) }),
  ),
};
