// The sentences about a failed render that Problems, View Tree, Timeline and the inspector share.
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import type { App } from '../../../ember/app.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { type Backtracking, parseBacktracking } from '../../../ember/render/errors/backtracking.ts';
import type { RenderFailure } from '../../../ember/render/errors/failure.ts';
import {
  requestNodeIn,
  type UnhandledRequest,
  unhandledRequestOf,
} from '../../../ember/render/errors/warp-drive.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { Values } from '../../runtime/values.ts';
import { formatList } from '../problems/format.ts';
import { maskText } from '../requests/masking.ts';

const maxArguments = 8;
const maxMessageLength = 300;

/** Returns the components and outlets of the chain, which are the nodes that always have a row. */
export function componentsOf({ chain }: RenderFailure): RenderNode[] {
  return chain.filter(({ kind }) => kind !== 'modifier' && kind !== 'in-element');
}

/** Returns the node whose row is marked. For `<Request>` that is not the helper which only passes the error on. */
export function culpritOf(failure: RenderFailure): RenderNode | undefined {
  return unhandledRequestOf(failure) ? requestNodeIn(failure.chain) : componentsOf(failure).at(-1);
}

/** Returns the first line of the error's message, if the error is known. */
export function errorText({ thrown }: RenderFailure): string | undefined {
  const message = thrown && messageOf(thrown.value).trim().split('\n')[0];
  return message && clip(maskText(message), maxMessageLength);
}

export function backtrackingOf({ thrown }: RenderFailure): Backtracking | undefined {
  return thrown && parseBacktracking(messageOf(thrown.value));
}

function valueText({ type, text }: Value): string {
  return type === 'string' ? JSON.stringify(maskText(clip(text, 60))) : clip(text, 60);
}

export function argumentsText(values: Values, failure: RenderFailure): string[] {
  const node = failure.chain.at(-1)?.kind === 'modifier' ? failure.chain.at(-1) : culpritOf(failure);
  return (node?.details().arguments ?? []).slice(0, maxArguments).map((argument) => {
    const text = isSecretName(argument.name.replace('@', ''))
      ? mask
      : valueText(values.previewPeeked(argument.peek()));
    return `${argument.name}=${text}`;
  });
}

export function requestText({ method, url }: UnhandledRequest): string {
  return url ? `\`${method} ${maskText(url)}\`` : 'its request';
}

function nameOf(node: RenderNode): string {
  return node.kind === 'outlet' ? `the template of \`${node.name}\`` : `\`${labelOf(node)}\``;
}

function loopSummary({ objects }: App, { loopWrites = [] }: RenderFailure): string {
  const names = [
    ...new Set(loopWrites.map(({ object, key }) => `${objects.nameOf(object)}.${key}`)),
  ].toSorted();
  if (names.length === 0) return 'Rendering went into an endless loop';
  return `Rendering went into an endless loop, in which ${formatList(names)} kept changing`;
}

function backtrackingSummary({ key, owner, reader }: Backtracking, writer: string | undefined): string {
  const property =
    [key && `\`${key}\``, owner && `\`${owner}\``].filter(Boolean).join(' of ') || 'a tracked value';
  const read = reader.length > 0 ? `\`${reader[0]}\` had read it` : 'it had been read';
  return `${writer ?? 'a render'} wrote ${property} after ${read} in the same render`;
}

function plainSummary(failure: RenderFailure, name: string | undefined): string {
  const last = failure.chain.at(-1);
  if (failure.kind === 'commit' && last?.kind === 'modifier') {
    const modifier = last.name === '{{modifier}}' ? 'a modifier' : `the modifier \`${last.name}\``;
    return `${modifier}${name ? ` in ${name}` : ''} threw`;
  }
  if (failure.kind === 'commit')
    return name ? `${name} threw in a hook after rendering` : 'a hook or a modifier threw';
  const render = failure.isFirstRender ? 'the first render' : 'a render';
  if (!name) return `${render} failed`;
  if (failure.isChainUncertain) return `${render} failed in or near ${name}`;
  return `${name} threw ${failure.isFirstRender ? 'in the first render' : 'while rendering'}`;
}

function describe(app: App, failure: RenderFailure): string {
  if (failure.kind === 'loop') return loopSummary(app, failure);
  const request = unhandledRequestOf(failure);
  if (request) {
    const outcome = request.status && request.status >= 400 ? `got ${request.status}` : 'failed';
    const verb = failure.kind === 'logged' ? 'rendered nothing' : 'rethrew the error';
    return `\`<Request>\` has no error block, so it ${verb} when ${requestText(request)} ${outcome}`;
  }
  const culprit = culpritOf(failure);
  const name = culprit && nameOf(culprit);
  const backtracking = backtrackingOf(failure);
  if (backtracking) return backtrackingSummary(backtracking, failure.isChainUncertain ? undefined : name);
  const message = errorText(failure);
  return `${plainSummary(failure, name)}${message ? `${failure.thrown?.isUncertain ? ', probably with' : ''}: ${message}` : ''}`;
}

/** Says in one line what went wrong. Names are in backticks. */
export function summaryOf(app: App, failure: RenderFailure): string {
  return describe(app, failure).replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

/** Says whether the app can still render. */
export function outlookOf({ kind, isFatal }: RenderFailure, hasRenderedSince: boolean): string {
  if (kind === 'loop' && !isFatal)
    return 'It ended when the call stack overflowed, so the app may not render until it is reloaded.';
  if (kind === 'loop')
    return 'Ember gave up and destroyed its renderer, so the app cannot render until it is reloaded.';
  if (isFatal)
    return 'The app cannot render until it is reloaded, because a development build stops at such an error.';
  if (kind === 'logged')
    return 'The app can still render. A development build would throw this error, and stop.';
  const state = hasRenderedSince ? 'The app has rendered again since' : 'The app can still try to render';
  return kind === 'commit'
    ? `${state}, but the hooks and modifiers that were to run after this one were skipped.`
    : `${state}, but the rest of that render was dropped, so parts of the page may be missing or out of date.`;
}
