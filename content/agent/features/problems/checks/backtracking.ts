import { whyNoBacktracking } from '../../../../ember/render/errors/index.ts';
import { renderErrorsOf } from '../../render-errors/log.ts';
import { backtrackingOf } from '../../render-errors/text.ts';
import type { Check } from '../check.ts';
import { renderFinding } from '../render-findings.ts';

export const backtracking: Check = {
  name: 'backtracking',
  title: 'Writes to a value that the same render has read',
  readsEvents: true,
  whyUnavailable: ({ app }) => whyNoBacktracking(app),
  severity: 'error',
  dependsOn: ['renderErrors'],
  *find({ scope }) {
    for (const error of renderErrorsOf(scope).errors) {
      const reader = backtrackingOf(error.failure)?.reader;
      if (!reader) continue;
      const read = reader.length > 0 ? `It was read at \`${reader.join(' › ')}\`, and the` : 'The';
      yield renderFinding(scope, error, {
        why: `${read} write would leave what was rendered from it out of date, so Ember threw. The stack is the write's.`,
        change:
          'Derive the value in a getter, or write it before the render, in a route or an event handler. Do not write tracked state in a constructor, a getter or a helper.',
        isWrite: true,
      });
    }
  },
};
