// No wrapper of ours may catch an error, so this sees each one where it ends up: in the browser or `Ember.onerror`.
import { dispatchCancelable, events } from '../../../../extension/protocol/events.ts';
import type { App } from '../../app.ts';
import { type Method, type Stop, stopAll } from '../../patch.ts';
import { isObject, ownDescriptor, objectProperty, stackOf } from '../../reflect.ts';
import { runLoopOf } from '../../run-loop/run-loop.ts';
import { defineDataProperty, installAccessor, sharedWatch } from '../../traps.ts';

/** Backburner asks its options for `onError` before it falls back to `Ember.onerror`, which stays untouched. */
const watchErrorHandler = sharedWatch<unknown>((options, emit) => {
  const { onErrorTarget, onErrorMethod } = options as { onErrorTarget?: object; onErrorMethod?: string };
  if (!onErrorTarget || !onErrorMethod || ownDescriptor(options, 'onError')) return () => {};
  return installAccessor(options, 'onError', {
    get(): Method | undefined {
      const handler: unknown = Reflect.get(onErrorTarget, onErrorMethod);
      // Without a handler Backburner catches nothing, and that must stay so.
      if (typeof handler !== 'function') return undefined;
      return function (this: unknown, ...args): unknown {
        // Right after a stack overflow there may be no room for our listeners.
        if (args[0] instanceof RangeError) queueMicrotask(() => emit(args[0]));
        else emit(args[0]);
        return (handler as Method).apply(this, args);
      };
    },
    set: (value: unknown) => defineDataProperty(options, 'onError', value),
  });
});

/** Reports each error that is uncaught, that rejects a promise with no handler, or that goes to `Ember.onerror`. */
export function watchThrownErrors(app: App, onError: (error: unknown) => void): Stop {
  const listeners = new AbortController();
  const { signal } = listeners;
  // The browser hides the error of a script from another origin, and gives `null` instead.
  addEventListener('error', ({ error }) => error !== null && onError(error), { signal });
  addEventListener('unhandledrejection', ({ reason }) => onError(reason), { signal });
  const options = objectProperty(runLoopOf(app), 'options');
  return stopAll([() => listeners.abort(), ...(options ? [watchErrorHandler(options, onError)] : [])]);
}

/** Returns the last few uncaught errors of this page, which the hook has kept, oldest first. */
export function earlierErrors(): unknown[] {
  const errors: unknown[] = [];
  dispatchCancelable(events.collectErrors, errors);
  return errors.filter((error) => error !== null && error !== undefined);
}

/** These are methods of Glimmer's, whose names survive minification, and the words of its assertions. */
const renderFrame =
  /(?:[. ]|^)(?:evaluate(?:Outer|Syscall)?|createComponent|_execute|valueForRef|getProp|installModifier)\b(?:@| \()|While rendering:/m;

export function hasRenderFrames(error: unknown): boolean {
  return isObject(error) && renderFrame.test(stackOf(error) ?? '');
}
