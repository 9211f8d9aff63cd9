import type { Check } from '../check.ts';
import { eventLink, objectLink } from '../links.ts';
import { needsWatchedRouter } from '../requirements.ts';

export const unhandledAction: Check = {
  name: 'unhandled-action',
  title: 'Actions that nothing handles',
  readsEvents: true,
  severity: 'error',
  dependsOn: ['timeline'],
  whyUnavailable: needsWatchedRouter,
  *find(context) {
    for (const action of context.events('action')) {
      const { name, chain, outcome, error } = action;
      // Ember throws only for an action that must be handled. Optional events end without an error.
      if (outcome !== 'unhandled' || error === undefined) continue;
      yield {
        key: `${name} ${chain[0]?.name}`,
        what: `Nothing handled the action \`${name}\``,
        why: `It bubbled through ${chain.map((step) => `\`${step.name}\``).join(' → ')}, and none of them has an action of that name.`,
        change: `Add the action \`${name}\` to one of them, or correct the name where it is sent.`,
        links: [eventLink(action), ...chain.map((step) => objectLink(step.name, step.target.deref()))],
      };
    }
  },
};
