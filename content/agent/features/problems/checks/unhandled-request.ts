import { unhandledRequestOf } from '../../../../ember/render/errors/warp-drive.ts';
import { renderErrorsOf } from '../../render-errors/log.ts';
import { errorText } from '../../render-errors/text.ts';
import type { Check } from '../check.ts';
import { objectLink, requestLink } from '../links.ts';
import { renderFinding } from '../render-findings.ts';

export const unhandledRequest: Check = {
  name: 'unhandled-request',
  title: 'Failed requests of a <Request> with no error block',
  readsEvents: true,
  severity: 'error',
  dependsOn: ['renderErrors', 'requests'],
  *find(context) {
    for (const error of renderErrorsOf(context.scope).errors) {
      const unhandled = unhandledRequestOf(error.failure);
      if (!unhandled) continue;
      const recorded = context.requests().find((request) => request.error?.deref() === unhandled.error);
      yield renderFinding(context.scope, error, {
        why: `The request failed with "${errorText(error.failure)}", and the template has nothing to show for that.`,
        change: 'Give this `<Request>` a block such as `<:error as |error|>`.',
        links: [recorded ? requestLink(context, recorded) : objectLink('the request', unhandled.request)],
      });
    }
  },
};
