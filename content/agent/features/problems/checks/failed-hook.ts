import type { Check } from '../check.ts';
import { hookFailures } from '../hook-failures.ts';
import { eventLink, objectLink, requestLink, routeLink } from '../links.ts';
import { needsWatchedRouter } from '../requirements.ts';

export const failedHook: Check = {
  name: 'failed-hook',
  title: 'Route hooks that fail',
  readsEvents: true,
  severity: 'error',
  dependsOn: ['timeline'],
  whyUnavailable: needsWatchedRouter,
  *find(context) {
    for (const { transition, hook, request, cause, worksByLink } of hookFailures(context)) {
      if (worksByLink) continue;
      const node = context.route(hook.routeName);
      const isSkippable = hook.hook === 'model' && node?.segments.some((segment) => /^[:*]/.test(segment));
      const skipHint =
        isSkippable && !request
          ? ' A link that passes the model skips this hook, and so may still work.'
          : '';
      const requestAdvice =
        request?.state === 'cancelled'
          ? 'Catch the abort in the hook, or do not abort a request that the transition still needs.'
          : "Check the id, and the adapter's host and namespace. If this can happen to a user, give the route an `error` template or action.";
      yield {
        key: `${hook.routeName} ${hook.hook}`,
        what: `The transition to \`${transition.to}\` failed in the \`${hook.hook}\` hook of \`${hook.routeName}\`: ${cause}`,
        why: `${request ? 'The hook waited for that request' : `The hook ${hook.outcome}`}, so the router gave up and the route was not entered.${skipHint}`,
        change: request ? requestAdvice : 'Open the error to see where it was thrown.',
        links: [
          routeLink(node),
          request && requestLink(context, request),
          objectLink('the error', transition.error),
          eventLink(hook),
        ],
      };
    }
  },
};
