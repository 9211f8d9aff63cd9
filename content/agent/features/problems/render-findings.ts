// What the checks about failed renders have in common.
import { problemLimits } from '../../../../extension/protocol/problems.ts';
import { isObject } from '../../../ember/reflect.ts';
import type { RenderFailure } from '../../../ember/render/errors/failure.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { RenderError } from '../render-errors/log.ts';
import { componentsOf, culpritOf, outlookOf } from '../render-errors/text.ts';
import type { Scope } from '../../runtime/scope.ts';
import { keyedTreeOf } from '../view-tree/keyed-tree.ts';
import { subjectOf } from '../view-tree/view-subject.ts';
import type { Finding, Link } from './check.ts';
import { objectLink } from './links.ts';

/** This leaves room for the links to the error and a request. */
const maxChainLinks = problemLimits.links - 3;

/** Links to each component of the chain, from the outermost inwards. One that has no row opens in the inspector. */
export function chainLinks(scope: Scope, failure: RenderFailure): Link[] {
  const tree = keyedTreeOf(scope);
  const culprit = culpritOf(failure);
  const withRows = new Set<RenderNode>();
  tree.refresh();
  let parent: RenderNode | undefined;
  for (const node of failure.chain) {
    if (!tree.children(parent).includes(node)) break;
    withRows.add((parent = node));
  }
  const components = componentsOf(failure);
  return components
    .slice(0, culprit && components.indexOf(culprit) + 1)
    .slice(-maxChainLinks)
    .map((node) => ({
      ...(withRows.has(node)
        ? { to: 'view', key: tree.keyOf(node), unmarked: node !== culprit }
        : { to: 'object' }),
      label: labelOf(node),
      object: subjectOf(scope, node),
    }));
}

/** Builds a finding whose `why` goes on to say where the render was, and whether the app can still render. */
export function renderFinding(
  scope: Scope,
  { failure, summary, arguments: shown, count, hasRenderedSince }: RenderError,
  { why, change, links = [], stack, isWrite }: Pick<Finding, 'why' | 'change'> & Partial<Finding>,
): Finding {
  const error = failure.thrown?.value;
  const chain = chainLinks(scope, failure);
  const sentences = [
    why,
    chain.length > 1 && `It happened in ${chain.map(({ label }) => `\`${label}\``).join(' › ')}.`,
    shown.length > 0 && `Its arguments ${failure.isEarlier ? 'are' : 'were'} \`${shown.join(' ')}\`.`,
    count > 1 && `It has happened ${count.toLocaleString('en')} times.`,
    outlookOf(failure, hasRenderedSince),
  ];
  return {
    key: summary.replaceAll('`', ''),
    what: summary,
    why: sentences.filter(Boolean).join(' '),
    change,
    links: [...chain, objectLink('the error', error), ...links],
    isWrite,
    stack: stack ?? (isObject(error) ? error : undefined),
  };
}
