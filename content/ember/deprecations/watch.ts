import type { Coverage, Deprecation } from '../../../extension/protocol/deprecations.ts';
import type { Frame } from '../../../extension/protocol/stacks.ts';
import type { App } from '../app.ts';
import { emberGlobal } from '../find-apps.ts';
import { emberModule } from '../own-modules.ts';
import { type Stop, stopAll } from '../patch.ts';
import { isObject, ownDescriptor, sourceOf, dataProperty } from '../reflect.ts';
import { trapAssignment } from '../traps.ts';
import { listenToConsole, listenToGlobal, listenToHandlers } from './listeners.ts';

type See = (deprecation: Deprecation) => void;

/** A Vite build shows its table of handlers only while it loads. */
let caughtTable: object | undefined;

function sourceFor(app: App): { coverage: Coverage; listen(see: See): Stop } {
  if (app.build === 'production') return { coverage: 'none', listen: () => () => {} };
  const table =
    emberModule(app, '@ember/debug/lib/handlers', 'ember-debug/handlers')?.HANDLERS ?? caughtTable;
  if (isObject(table)) return { coverage: 'all', listen: (see) => listenToHandlers(table, see) };
  const { global } = app;
  if (global && ownDescriptor(global, 'deprecate')) {
    return { coverage: 'all', listen: (see) => listenToGlobal(global, see) };
  }
  return { coverage: 'console', listen: (see) => listenToConsole(console, see) };
}

export function deprecationCoverage(app: App): Coverage {
  return sourceFor(app).coverage;
}

/** `see` runs inside the call that raised it, so it can take the stack. */
export function watchDeprecations(app: App, see: See): Stop {
  return sourceFor(app).listen(see);
}

/** `(message, options) => { callback(message, options, next); }`, however it was compiled. */
const handlerLink = /^(?:function\s*\w*\s*)?\((\w+),\s*(\w+)\)\s*(?:=>)?\s*\{?\s*\w+\(\1,\s*\2,\s*\w+\)/;

/** For before Ember loads: listens from the moment that it sets deprecations up. */
export function watchFirstDeprecations(see: See): Stop {
  const stops: Stop[] = [];
  stops.push(
    trapAssignment('deprecate', (holder, value) => {
      if (Object.keys(holder).length === 1 && handlerLink.test(sourceOf(value))) {
        caughtTable = holder;
        return stops.push(listenToHandlers(holder, see)) > 0;
      }
      const modules = dataProperty(holder, '__loader', 'registry');
      const hasTable =
        dataProperty(modules, 'ember-debug/handlers') ?? dataProperty(modules, '@ember/debug/lib/handlers');
      return holder === emberGlobal() && !hasTable && stops.push(listenToGlobal(holder, see)) > 0;
    }),
  );
  return stopAll(stops);
}

const machinery = /(^|[. ])(invoke|_?deprecate(Until)?)(\$\d+)?\]?$/;

/** Drops the frames of `deprecate` itself, and of any handlers that it called. */
export function callersAmong(frames: Frame[]): Frame[] {
  const first = frames.findIndex(({ name }) => machinery.test(name) && /deprecate/.test(name));
  if (first < 0) return frames;
  const caller = frames.findIndex(({ name }, index) => index > first && !machinery.test(name));
  return caller < 0 ? [] : frames.slice(caller);
}
