import { whyNoLoops } from '../../../../ember/render/errors/index.ts';
import { renderErrorsOf } from '../../render-errors/log.ts';
import type { Check } from '../check.ts';
import { objectLink } from '../links.ts';
import { renderFinding } from '../render-findings.ts';

const maxLinkedObjects = 8;

export const renderLoop: Check = {
  name: 'render-loop',
  title: 'Renders that never end',
  readsEvents: true,
  whyUnavailable: ({ app }) => whyNoLoops(app),
  severity: 'error',
  dependsOn: ['renderErrors'],
  *find({ scope, app }) {
    for (const error of renderErrorsOf(scope).errors) {
      const { kind, isEarlier, loopWrites = [] } = error.failure;
      if (kind !== 'loop') continue;
      const [first] = loopWrites;
      const objects = [...new Set(loopWrites.map(({ object }) => object))].slice(0, maxLinkedObjects);
      const unnamed = isEarlier
        ? 'It happened before the panel was opened, so reload to see the properties in it.'
        : 'The value has no name that Ember keeps: it may be in a tracked collection, or this Ember may be older than 3.17.';
      yield renderFinding(scope, error, {
        why: `Each render wrote a value that a render reads, and so asked for another. ${first ? `The stack is that of a write to \`${first.key}\`.` : unnamed}`,
        change:
          'Look for the write in a modifier, a hook such as `didRender`, an observer or an `afterRender` callback. Derive the value in a getter, or write it only when it differs.',
        links: objects.map((object) => objectLink(app.objects.nameOf(object), object)),
        stack: first?.stack,
        isWrite: first !== undefined,
      });
    }
  },
};
