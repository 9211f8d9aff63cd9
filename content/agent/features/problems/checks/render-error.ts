import { messageOf } from '../../../../ember/reflect.ts';
import type { RenderFailure } from '../../../../ember/render/errors/failure.ts';
import { earlierErrors } from '../../../../ember/render/errors/thrown-errors.ts';
import { unhandledRequestOf } from '../../../../ember/render/errors/warp-drive.ts';
import { clip } from '../../../../../extension/protocol/limits.ts';
import { renderErrorsOf } from '../../render-errors/log.ts';
import { backtrackingOf } from '../../render-errors/text.ts';
import { maskText } from '../../requests/masking.ts';
import type { Check, Link } from '../check.ts';
import { objectLink } from '../links.ts';
import { renderFinding } from '../render-findings.ts';

const maxEarlierLinks = 2;

function sourceOfKnowledge({ isEarlier, isChainUncertain, thrown, chain }: RenderFailure): string {
  if (isEarlier) {
    const link = thrown?.isUncertain ? 'and the page has had no other' : 'whose stack comes from a render';
    const error = thrown
      ? `The error is an uncaught one, ${link}.`
      : 'No uncaught error of this page is known to be its own.';
    return `This happened before the panel was opened, and was found by the render that it left unfinished. ${error}`;
  }
  return [
    !thrown && 'Its error is not known, because the app caught it, or its script is from another origin.',
    (isChainUncertain || chain.length === 0) &&
      'This version of Ember does not tell exactly which component threw.',
  ]
    .filter(Boolean)
    .join(' ');
}

function adviceFor({ isEarlier, thrown }: RenderFailure): string {
  const reload = isEarlier ? ' Reload with the panel open to see the error as it happens.' : '';
  return thrown
    ? `Go to the place where it was thrown, and handle the value that the code there did not expect.${reload}`
    : `Look for the error in the Console, or turn on "Pause on caught exceptions" in Sources.${reload}`;
}

function earlierErrorLinks({ isEarlier, thrown }: RenderFailure): (Link | undefined)[] {
  const errors = isEarlier && !thrown ? earlierErrors().slice(-maxEarlierLinks) : [];
  return errors.map((error) => objectLink(`uncaught: ${clip(maskText(messageOf(error)), 80)}`, error));
}

export const renderError: Check = {
  name: 'render-error',
  title: 'Renders that throw',
  readsEvents: true,
  severity: 'error',
  dependsOn: ['renderErrors'],
  *find({ scope }) {
    for (const error of renderErrorsOf(scope).errors) {
      const { failure } = error;
      // These three kinds have checks of their own.
      if (failure.kind === 'loop' || backtrackingOf(failure) || unhandledRequestOf(failure)) continue;
      yield renderFinding(scope, error, {
        why: sourceOfKnowledge(failure),
        change: adviceFor(failure),
        links: earlierErrorLinks(failure),
      });
    }
  },
};
