import { isDeliberate } from '../../../ember/holds/gate.ts';
import { messageOf, stringProperty } from '../../../ember/reflect.ts';
import { callLabel, type StoreRequest } from '../../../ember/requests/request.ts';
import type { HookEvent, TransitionEvent } from '../../../ember/timeline/events.ts';
import { deref, referenceTo } from '../../runtime/recording/weak-snapshot.ts';
import { maskText } from '../requests/masking.ts';
import type { CheckContext } from './check-context.ts';
import { formatHttpRequest } from './format.ts';

export interface HookFailure {
  transition: TransitionEvent;
  hook: HookEvent;
  request: StoreRequest | undefined;
  /** Describes the failure, as in "`GET /posts/9` got 404". */
  cause: string;
  /** Whether the same URL has worked through a link that passed the model. */
  worksByLink: boolean;
}

/** Returns the entry in `memory` which says that a link reached this URL without running the route's model hook. */
export function linkedUrlEntry(routeName: string, url: string): string {
  return `linked ${routeName} ${url.replace(/\/?(\?.*)?$/, '')}`;
}

/** A request is the cause only when the transition failed with that request's own error. */
function causingRequestOf(context: CheckContext, { error }: TransitionEvent): StoreRequest | undefined {
  const requests = [...context.requests(), ...context.events('request').map(({ request }) => request)];
  const reference = referenceTo(error);
  return reference && requests.find((request) => request.error === reference);
}

function causeOf(request: StoreRequest | undefined, error: unknown): string {
  if (!request) return maskText(stringProperty(error, 'statusText') ?? messageOf(error)).split('\n')[0] ?? '';
  const requestText = `\`${formatHttpRequest(request) ?? callLabel(request)}\``;
  if (request.state === 'cancelled') return `${requestText} was cancelled`;
  return request.status && request.status >= 400
    ? `${requestText} got ${request.status}`
    : `${requestText} failed`;
}

export function hookFailures(context: CheckContext): HookFailure[] {
  return context.events('transition').flatMap((transition) => {
    const { outcome, endedBy: hook, url, error } = transition;
    if (outcome !== 'failed' || hook?.kind !== 'hook' || isDeliberate(referenceTo(error))) return [];
    const request = causingRequestOf(context, transition);
    const worksByLink =
      hook.hook === 'model' && url !== undefined && context.memory.has(linkedUrlEntry(hook.routeName, url));
    return { transition, hook, request, cause: causeOf(request, deref(error)), worksByLink };
  });
}
