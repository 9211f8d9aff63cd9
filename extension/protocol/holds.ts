import * as v from 'valibot';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';

/** The statuses that a request can be made to fail with. */
export const failureStatuses = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  422: 'Unprocessable Entity',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
} as const;
export type FailureStatus = keyof typeof failureStatuses;

/** As the name of a `requests` target, this stands for every model. */
export const allModels = '*';

export const maxHolds = 50;

/** A route by its name, or the requests of a model. */
export interface HoldTarget {
  kind: 'route' | 'requests';
  name: string;
}

export const Hold = v.object({
  kind: v.picklist(['route', 'requests']),
  name: Text,
  mode: v.picklist(['hold', 'fail']),
  /** Only requests that fail have a status. */
  status: v.optional(Count),
  /** How many transitions or requests wait now, or how many have been made to fail. */
  count: Count,
  /** Whether this is an active route whose `model` can be run again. */
  canRefresh: v.boolean(),
});
export type Hold = v.InferOutput<typeof Hold>;

export const holdsContract = {
  'holds.list': feed(takes(), listOf(Hold, maxHolds)),
  /** The models whose requests can be held. `unavailable` says why none can. */
  'holds.models': feed(takes(), v.object({ models: listOf(Text, 5_000), unavailable: v.optional(Text) })),
  /** Replaces the target's earlier hold. What waits for that one fails if the new one does. */
  'holds.start': call(takes<HoldTarget & { mode: Hold['mode']; status?: FailureStatus }>(), Nothing),
  /** Without a target, this ends every hold. */
  'holds.end': call(takes<{ target?: HoldTarget }>(), Nothing),
  'holds.refresh': call(takes<{ route: string }>(), Nothing),
};
