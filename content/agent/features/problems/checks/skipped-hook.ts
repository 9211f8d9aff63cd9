import { problemLimits } from '../../../../../extension/protocol/problems.ts';
import { readRouter } from '../../../../ember/router/router.ts';
import { urlSettingsOf } from '../../../../ember/router/urls.ts';
import { deref } from '../../../runtime/recording/weak-snapshot.ts';
import { maskText } from '../../requests/masking.ts';
import type { Check } from '../check.ts';
import { hookFailures, linkedUrlEntry } from '../hook-failures.ts';
import { eventLink, objectLink, requestLink, routeLink } from '../links.ts';
import type { CheckContext } from '../check-context.ts';
import { formatList } from '../format.ts';
import { needsWatchedRouter } from '../requirements.ts';

/** Skipping the hook is normal. The URL is only remembered, in case the hook fails when that URL is loaded later. */
function rememberLinkedUrls(context: CheckContext): void {
  const { app, memory } = context;
  const router = readRouter(app);
  const skips = context.events('hook').filter(({ skipped }) => skipped === 'model was passed');
  const url = skips.length > 0 ? app.url() : undefined;
  if (!router || url === undefined) return;
  const root = urlSettingsOf(router).root.replace(/\/+/g, '/').replace(/\/$/, '');
  for (const { name, model } of context.activeRoutes()) {
    if (!skips.some(({ routeName, value }) => routeName === name && deref(value) === model)) continue;
    memory.add(linkedUrlEntry(name, url));
    if (url.startsWith(`${root}/`)) memory.add(linkedUrlEntry(name, url.slice(root.length)));
  }
  for (const entry of [...memory].slice(0, -problemLimits.memory)) memory.delete(entry);
}

export const skippedHook: Check = {
  name: 'skipped-hook',
  title: 'URLs that work through a link but fail when loaded',
  readsEvents: true,
  severity: 'error',
  dependsOn: ['timeline', 'activeRoute'],
  whyUnavailable: needsWatchedRouter,
  *find(context) {
    rememberLinkedUrls(context);
    for (const { transition, hook, request, cause, worksByLink } of hookFailures(context)) {
      if (!worksByLink) continue;
      const node = context.route(hook.routeName);
      const params = node?.segments.filter((segment) => /^[:*]/.test(segment)) ?? [];
      yield {
        key: hook.routeName,
        what: `A link to \`${maskText(transition.url ?? '')}\` works, but loading that URL fails`,
        why: `The link passed a model, so the \`model\` hook of \`${hook.routeName}\` was skipped. From the URL the hook runs, and it failed: ${cause}`,
        change: `Make the hook find the model from ${formatList(params.map((param) => `params.${param.slice(1)}`)) || 'its params'} alone. A link that passes the id runs the hook too.`,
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
