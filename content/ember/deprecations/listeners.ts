// Three ways to hear a deprecation. Each passes the call on unchanged.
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
  set(dataProperty(holder, 'deprecate') as Method);
  const release = installAccessor(holder, 'deprecate', { get: () => outermost, set });
  return () => {
    outermost = undefined;
    release();
    defineDataProperty(holder, 'deprecate', current);
  };
}

/** From 2.1 each one goes through a table of handlers. */
export const listenToHandlers = sharedWatch<Deprecation>((table, tell) =>
  stayOutermost(table, ([message, options], proceed) => {
    catchFault(() => tell(deprecationOf(message, options)));
    return proceed();
  }),
);

/** Up to 2.0 each goes through `Ember.deprecate(message, test, options)`, where the test may be a function. */
export const listenToGlobal = sharedWatch<Deprecation>((ember, tell) =>
  stayOutermost(ember, (args, proceed) => {
    const [message, test, options] = args;
    const judge = (passed: unknown): unknown => {
      if (!passed) catchFault(() => tell(deprecationOf(message, options)));
      return passed;
    };
    // Ember decides whether to call it, and it is called only once.
    if (typeof test === 'function' && !dataProperty(test, 'isClass')) args[1] = () => judge(test());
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
