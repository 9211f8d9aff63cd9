import type { Check } from '../check.ts';
import { eventLink, objectLink, routeLink } from '../links.ts';
import { needsWatchedRouter } from '../requirements.ts';

/** Only redirects to a login route are reported, because most others, such as an index route's, are expected. */
const loginRouteName =
  /(^|[./_-])(log[-_]?[io]n|sign[-_]?[io]n|auth(enticate)?|sessions?[./]new)([./]index)?$/i;

export const loginRedirect: Check = {
  name: 'login-redirect',
  title: 'Redirects to a login route',
  readsEvents: true,
  severity: 'note',
  dependsOn: ['timeline'],
  whyUnavailable: needsWatchedRouter,
  *find(context) {
    for (const transition of context.events('transition')) {
      const { outcome, to, next, endedBy: hook } = transition;
      if (outcome !== 'redirected' || hook?.kind !== 'hook' || !loginRouteName.test(next?.to ?? '')) continue;
      yield {
        key: `${hook.routeName} ${hook.hook}`,
        what: `The \`${hook.hook}\` hook of \`${hook.routeName}\` redirected to \`${next?.to}\``,
        why: `It began another transition, so the one to \`${to}\` was given up.`,
        change:
          'Nothing, if the user was not logged in. Otherwise see what that hook tests, and whether the session is restored before it runs.',
        links: [
          routeLink(context.route(hook.routeName)),
          objectLink('the route object', hook.route),
          eventLink(transition),
        ],
      };
    }
  },
};
