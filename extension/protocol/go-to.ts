import * as v from 'valibot';
import { Count, feed, listOf, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const maxDestinations = 50;

export const Destination = v.object({
  kind: v.picklist(['route', 'component', 'model', 'service']),
  name: Text,
  /** A route's URL, or the number of rendered instances of a component. */
  detail: v.optional(Text),
  /** The key of a route's row, or of the row of a component's first instance. */
  key: v.optional(Text),
  value: v.optional(Value),
});
export type Destination = v.InferOutput<typeof Destination>;

export const goToContract = {
  'goTo.search': feed(
    takes<{ search: string }>(),
    v.object({ search: Text, total: Count, destinations: listOf(Destination, maxDestinations) }),
  ),
};
