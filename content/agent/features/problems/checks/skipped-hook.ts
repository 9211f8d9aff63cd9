import { problemLimits } from '../../../../../extension/protocol/problems.ts';
import { readRouter } from '../../../../ember/router/router.ts';
import { addressingOf } from '../../../../ember/router/urls.ts';
import { deref } from '../../../runtime/recording/weak-snapshot.ts';
import { maskText } from '../../requests/masking.ts';
import type { Check } from '../check.ts';
import { hookFailures, linkedLine } from '../hook-failures.ts';
import { eventLink, objectLink, requestLink, routeLink } from '../links.ts';
import type { Scene } from '../scene.ts';
import { listed } from '../words.ts';

/** To skip the hook is normal. It is noted, in case the hook fails when this URL is loaded. */
function noteLinks(scene: Scene): void {
  const { app, memory } = scene;
  const router = readRouter(app);
  const skips = scene.events('hook').filter(({ skipped }) => skipped === 'model was passed');
  const address = skips.length > 0 ? app.url() : undefined;
  if (!router || address === undefined) return;
  const root = addressingOf(router).root.replace(/\/+/g, '/').replace(/\/$/, '');
  for (const { name, model } of scene.active()) {
    if (!skips.some(({ routeName, value }) => routeName === name && deref(value) === model)) continue;
    memory.add(linkedLine(name, address));
    if (address.startsWith(`${root}/`)) memory.add(linkedLine(name, address.slice(root.length)));
  }
  for (const line of [...memory].slice(0, -problemLimits.memory)) memory.delete(line);
}

export const skippedHook: Check = {
  name: 'skipped-hook',
  severity: 'error',
  reads: ['timeline', 'route'],
  *find(scene) {
    noteLinks(scene);
    for (const { transition, hook, request, cause, worksByLink } of hookFailures(scene)) {
      if (!worksByLink) continue;
      const node = scene.route(hook.routeName);
      const params = node?.segments.filter((segment) => /^[:*]/.test(segment)) ?? [];
      yield {
        key: hook.routeName,
        what: `A link to \`${maskText(transition.url ?? '')}\` works, but loading that URL fails`,
        why: `The link passed a model, so the \`model\` hook of \`${hook.routeName}\` was skipped. From the URL the hook runs, and it failed: ${cause}`,
        change: `Make the hook find the model from ${listed(params.map((param) => `params.${param.slice(1)}`)) || 'its params'} alone. A link that passes the id runs the hook too.`,
        links: [
          routeLink(node),
          request && requestLink(scene, request),
          objectLink('the error', transition.error),
          eventLink(hook),
        ],
      };
    }
  },
};
