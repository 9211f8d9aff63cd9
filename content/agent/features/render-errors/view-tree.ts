import { clip } from '../../../../extension/protocol/limits.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { type RenderError, renderErrorsOf } from './log.ts';
import { backtrackingOf, errorText, outlookOf } from './text.ts';

function fullText({ summary, failure, hasRenderedSince }: RenderError): string {
  return clip(`${summary.replace(/\.?$/, '.')} ${outlookOf(failure, hasRenderedSince)}`.replaceAll('`', ''));
}

/** Returns the few words that mark the row of a component whose render failed. */
export function rowErrorOf(scope: Scope, node: RenderNode): string | undefined {
  const failure = renderErrorsOf(scope).errorOf(node)?.failure;
  if (!failure) return undefined;
  const key = backtrackingOf(failure)?.key;
  if (key) return clip(`wrote ${key} after it was read`);
  return errorText(failure) ?? 'failed to render';
}

/** Returns what the inspector says above the properties of such a component. */
export function nodeErrorOf(scope: Scope, node: RenderNode): string | undefined {
  const error = renderErrorsOf(scope).errorOf(node);
  return error && fullText(error);
}

/** Explains why the tree is empty, unfinished or frozen, if a failed render is the reason. */
export function treeErrorOf(scope: Scope): string | undefined {
  const { errors } = renderErrorsOf(scope);
  const error =
    errors.find(({ failure }) => failure.isFatal) ??
    errors.find(
      ({ failure, hasRenderedSince }) =>
        failure.kind === 'loop' || (failure.kind === 'render' && !hasRenderedSince),
    );
  return error && fullText(error);
}
