// Three ways to hear a deprecation. Each passes the call on unchanged.
import type { Deprecation } from '../../../extension/protocol/deprecations.ts';
import { before, guarded, type Method, type Stop } from '../patch.ts';
import { stored, storedText } from '../reflect.ts';
import { assign, intercept, sharedWatch } from '../traps.ts';

function deprecationOf(message: unknown, options: unknown): Deprecation {
  return {
    message: typeof message === 'string' ? message : '(no message)',
    id: storedText(options, 'id'),
    until: storedText(options, 'until'),
    library: storedText(options, 'for'),
    url: storedText(options, 'url'),
  };
}

/** A handler that the app adds later goes around the one before, and may not pass on. So ours stays outside. */
function stayOutermost(holder: object, see: (args: unknown[], proceed: () => unknown) => unknown): Stop {
  let current: Method | undefined;
  let outermost: Method | undefined;
  function set(inner: Method): void {
    const wrapper: Method = function (...args) {
      const proceed = (): unknown => inner.apply(this, args);
      return wrapper === outermost ? see(args, proceed) : proceed();
    };
    current = inner;
    outermost = typeof inner === 'function' ? wrapper : inner;
  }
  set(stored(holder, 'deprecate') as Method);
  const release = intercept(holder, 'deprecate', { get: () => outermost, set });
  return () => {
    outermost = undefined;
    release();
    assign(holder, 'deprecate', current);
  };
}

/** From 2.1 each one goes through a table of handlers. */
export const listenToHandlers = sharedWatch<Deprecation>((table, tell) =>
  stayOutermost(table, ([message, options], proceed) => {
    guarded(() => tell(deprecationOf(message, options)));
    return proceed();
  }),
);

/** Up to 2.0 each goes through `Ember.deprecate(message, test, options)`, where the test may be a function. */
export const listenToGlobal = sharedWatch<Deprecation>((ember, tell) =>
  stayOutermost(ember, (args, proceed) => {
    const [message, test, options] = args;
    const judge = (passed: unknown): unknown => {
      if (!passed) guarded(() => tell(deprecationOf(message, options)));
      return passed;
    };
    // Ember decides whether to call it, and it is called only once.
    if (typeof test === 'function' && !stored(test, 'isClass')) args[1] = () => judge(test());
    else judge(test);
    return proceed();
  }),
);

/** Reads back the line that Ember's last handler logs. */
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

const prefix = 'DEPRECATION: ';

export const listenToConsole = sharedWatch<Deprecation>((console, tell) =>
  before(console, 'warn', (_, [text]) => {
    if (typeof text === 'string' && text.startsWith(prefix)) tell(parseWarning(text.slice(prefix.length)));
  }),
);
