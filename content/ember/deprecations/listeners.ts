// The three ways to listen for deprecations. Each passes the call on unchanged.
import type { Deprecation } from '../../../extension/protocol/deprecations.ts';
import { catchFault } from '../faults.ts';
import { before, type Method, type Stop } from '../patch.ts';
import { dataProperty, stringProperty } from '../reflect.ts';
import { defineDataProperty, installAccessor, sharedWatch } from '../traps.ts';

function deprecationOf(message: unknown, options: unknown): Deprecation {
  return {
    message: typeof message === 'string' ? message : '(no message)',
    id: stringProperty(options, 'id'),
    until: stringProperty(options, 'until'),
    library: stringProperty(options, 'for'),
    url: stringProperty(options, 'url'),
  };
}

/**
 * Wraps `holder.deprecate`, and wraps it again whenever it is replaced. A handler that the app registers later
 * wraps the previous one and may never call it, so our wrapper has to stay the outermost.
 */
function wrapOutermost(
  holder: object,
  intercept: (args: unknown[], proceed: () => unknown) => unknown,
): Stop {
  let current: Method | undefined;
  let outermost: Method | undefined;
  function set(inner: Method): void {
    const wrapper: Method = function (...args) {
      const proceed = (): unknown => inner.apply(this, args);
      return wrapper === outermost ? intercept(args, proceed) : proceed();
    };
    current = inner;
    outermost = typeof inner === 'function' ? wrapper : inner;
  }
  set(dataProperty(holder, 'deprecate') as Method);
  const removeAccessor = installAccessor(holder, 'deprecate', { get: () => outermost, set });
  return () => {
    outermost = undefined;
    removeAccessor();
    defineDataProperty(holder, 'deprecate', current);
  };
}

/** From Ember 2.1, every deprecation goes through a table of handlers. */
export const listenToHandlers = sharedWatch<Deprecation>((table, emit) =>
  wrapOutermost(table, ([message, options], proceed) => {
    catchFault(() => emit(deprecationOf(message, options)));
    return proceed();
  }),
);

/** Up to Ember 2.0, every deprecation goes through `Ember.deprecate(message, test, options)`. */
export const listenToGlobal = sharedWatch<Deprecation>((ember, emit) =>
  wrapOutermost(ember, (args, proceed) => {
    const [message, test, options] = args;
    const emitIfFailed = (passed: unknown): unknown => {
      if (!passed) catchFault(() => emit(deprecationOf(message, options)));
      return passed;
    };
    // The test may be a function. It is the app's code, so only Ember may call it, and we observe the result.
    if (typeof test === 'function' && !dataProperty(test, 'isClass')) args[1] = () => emitIfFailed(test());
    else emitIfFailed(test);
    return proceed();
  }),
);

/** Parses the warning that Ember's default handler logs. */
function parseWarning(text: string): Deprecation {
  const marker = text.lastIndexOf(' [deprecation id: ');
  if (marker < 0) return { message: text.split(/\n {4}/)[0] ?? '' };
  const rest = text.slice(marker).split('\n')[0] ?? '';
  const [, library, until] = / This will be removed in (\S+) (\S+)\.(?: |$)/.exec(rest) ?? [];
  return {
    message: text.slice(0, marker),
    id: /id: (.*?)\]/.exec(rest)?.[1],
    until,
    library,
    url: / See (\S+) for more details/.exec(rest)?.[1],
  };
}

const warningPrefix = 'DEPRECATION: ';

export const listenToConsole = sharedWatch<Deprecation>((console, emit) =>
  before(console, 'warn', (_, [text]) => {
    if (typeof text === 'string' && text.startsWith(warningPrefix))
      emit(parseWarning(text.slice(warningPrefix.length)));
  }),
);
