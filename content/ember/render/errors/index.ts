import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { type Stop, stopAll } from '../../patch.ts';
import { messageOf } from '../../reflect.ts';
import { GlimmerReader } from '../glimmer/reader.ts';
import { hasNoRoots, mainRenderer } from '../glimmer/renderers.ts';
import { readRenderTree } from '../index.ts';
import { watchClassicFailures } from './classic.ts';
import type { FailureListener, RenderFailure } from './failure.ts';
import { watchGlimmerFailures } from './glimmer.ts';
import { earlierErrors, hasRenderFrames, watchThrownErrors } from './thrown-errors.ts';
import { requestErrorIn } from './warp-drive.ts';

export interface RenderErrorListener extends FailureListener {
  /** The failure has got its `thrown`, or will not get one. */
  onSettled(failure: RenderFailure): void;
}

/** This is captured once, because an app's tests may replace the page's timers with fake ones. */
const delay = setTimeout.bind(globalThis);
/** A run loop that Ember starts by itself runs in a promise, whose rejection is reported in a later task. */
const errorTimeoutMs = 50;
const loopMessage = 'infinite rendering invalidation detected';

const isLoopError = (error: unknown): boolean => messageOf(error) === loopMessage;

/** Of the errors that followed a failure, the first is its own, unless another one is plainly from that render. */
function chooseError(failure: RenderFailure, errors: unknown[]): RenderFailure['thrown'] {
  const requestError = requestErrorIn(failure.chain);
  if (requestError && errors.includes(requestError)) return { value: requestError };
  const index = errors.findIndex(failure.kind === 'loop' ? isLoopError : hasRenderFrames);
  if (index >= 0) return { value: errors[index] };
  if (errors.length === 0 || failure.kind === 'loop') return undefined;
  if (!failure.isEarlier) return { value: errors[0] };
  // Chromium cuts a stack after ten frames, so an earlier error may lack the frames that would tie it to a render.
  return new Set(errors.map(messageOf)).size === 1 ? { value: errors[0], isUncertain: true } : undefined;
}

/** Reports each render that fails, and one that has failed already if it left a trace. */
export function watchRenderErrors(app: App, listener: RenderErrorListener): Stop {
  const pending = new Map<RenderFailure, unknown[]>();

  function settle(failure: RenderFailure): void {
    const errors = pending.get(failure);
    if (!errors || !pending.delete(failure)) return;
    failure.thrown ??= chooseError(failure, errors);
    listener.onSettled(failure);
  }

  function onFailure(failure: RenderFailure): void {
    pending.set(failure, failure.isEarlier ? earlierErrors() : []);
    listener.onFailure(failure);
    if (failure.thrown || (failure.isEarlier && earlierErrors().length > 0)) settle(failure);
    else delay(() => catchFault(() => settle(failure)), errorTimeoutMs);
  }

  function onError(error: unknown): void {
    watch.onError?.(error);
    for (const [failure, errors] of pending) {
      errors.push(error);
      if (hasRenderFrames(error) || isLoopError(error)) settle(failure);
    }
  }

  const reader = readRenderTree(app);
  const failures = { onFailure, onSuccess: () => listener.onSuccess() };
  const watch =
    reader instanceof GlimmerReader
      ? watchGlimmerFailures(app, reader, failures)
      : watchClassicFailures(app, reader, failures);
  const stop = stopAll([
    watch.stop,
    watchThrownErrors(app, (error) => catchFault(() => onError(error))),
    () => pending.clear(),
  ]);
  const renderer = mainRenderer(app);
  if (renderer && hasNoRoots(renderer) && earlierErrors().some(isLoopError))
    onFailure({ kind: 'loop', chain: [], isEarlier: true, isFatal: true });
  return stop;
}

const classicReason = 'Ember notices this only from 2.10.';

export function whyNoLoops(app: App): string | undefined {
  return readRenderTree(app) instanceof GlimmerReader ? undefined : classicReason;
}

export function whyNoBacktracking(app: App): string | undefined {
  return (
    whyNoLoops(app) ??
    (app.build === 'production' ? 'Only a development build notices such a write.' : undefined)
  );
}
