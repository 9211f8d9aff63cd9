import type { Coverage, Deprecation } from '../../../extension/protocol/deprecations.ts';
import type { Frame } from '../../../extension/protocol/stacks.ts';
import type { App } from '../app.ts';
import { emberGlobal } from '../find-apps.ts';
import { emberModule } from '../framework-modules.ts';
import { type Stop, stopAll } from '../patch.ts';
import { isObject, ownDescriptor, sourceOf, dataProperty } from '../reflect.ts';
import { trapAssignment } from '../traps.ts';
import { listenToConsole, listenToGlobal, listenToHandlers } from './listeners.ts';

type DeprecationListener = (deprecation: Deprecation) => void;

/** Ember's table of handlers, captured during the boot. A Vite build exposes it only while it loads. */
let capturedTable: object | undefined;

function deprecationSourceOf(app: App): { coverage: Coverage; listen(listener: DeprecationListener): Stop } {
  if (app.build === 'production') return { coverage: 'none', listen: () => () => {} };
  const table =
    emberModule(app, '@ember/debug/lib/handlers', 'ember-debug/handlers')?.HANDLERS ?? capturedTable;
  if (isObject(table)) return { coverage: 'all', listen: (listener) => listenToHandlers(table, listener) };
  const { global } = app;
  if (global && ownDescriptor(global, 'deprecate')) {
    return { coverage: 'all', listen: (listener) => listenToGlobal(global, listener) };
  }
  return { coverage: 'console', listen: (listener) => listenToConsole(console, listener) };
}

export function deprecationCoverage(app: App): Coverage {
  return deprecationSourceOf(app).coverage;
}

/** The listener runs inside the call that raised the deprecation, so that it can capture the stack. */
export function watchDeprecations(app: App, listener: DeprecationListener): Stop {
  return deprecationSourceOf(app).listen(listener);
}

/** Matches Ember's `(message, options) => { callback(message, options, next); }`, however it was compiled. */
const handlerWrapperSource =
  /^(?:function\s*\w*\s*)?\((\w+),\s*(\w+)\)\s*(?:=>)?\s*\{?\s*\w+\(\1,\s*\2,\s*\w+\)/;

/** Listens from the moment that Ember sets up `deprecate`. Call this before Ember loads. */
export function watchBootDeprecations(listener: DeprecationListener): Stop {
  const stops: Stop[] = [];
  stops.push(
    trapAssignment('deprecate', (holder, value) => {
      if (Object.keys(holder).length === 1 && handlerWrapperSource.test(sourceOf(value))) {
        capturedTable = holder;
        return stops.push(listenToHandlers(holder, listener)) > 0;
      }
      const modules = dataProperty(holder, '__loader', 'registry');
      const hasTable =
        dataProperty(modules, 'ember-debug/handlers') ?? dataProperty(modules, '@ember/debug/lib/handlers');
      return holder === emberGlobal() && !hasTable && stops.push(listenToGlobal(holder, listener)) > 0;
    }),
  );
  return stopAll(stops);
}

const internalFrameName = /(^|[. ])(invoke|_?deprecate(Until)?)(\$\d+)?\]?$/;

/** Drops the frames of `deprecate` itself, and of any handlers that it called. */
export function dropDeprecateFrames(frames: Frame[]): Frame[] {
  const first = frames.findIndex(({ name }) => internalFrameName.test(name) && /deprecate/.test(name));
  if (first < 0) return frames;
  const caller = frames.findIndex(({ name }, index) => index > first && !internalFrameName.test(name));
  return caller < 0 ? [] : frames.slice(caller);
}
