// A Vite build keeps `Ember.libraries` in a module variable, and its fields are class fields, which no setter sees.
// The list shows itself only when Ember adds its own entry with `splice`.
import { events } from '../../../extension/protocol/events.ts';
import { namespaceLists } from '../find-apps.ts';
import { before, type Stop, stopAll } from '../patch.ts';
import { dataProperty, stringProperty } from '../reflect.ts';

let caught: unknown[] | undefined;

/** Returns the list that was caught, unless a second copy of Ember makes it unclear whose it is. */
export function caughtLibraries(): unknown[] | undefined {
  return caught && namespaceLists().length === 1 ? caught : undefined;
}

export const caughtVersion = (): string | undefined => stringProperty(caughtLibraries(), 0, 'version');

/**
 * Call this before the page's scripts. `splice` is wrapped only in a page with modules, from when they start to run
 * until Ember has loaded.
 */
export function catchLibraries(): Stop {
  if (document.readyState !== 'loading') return () => {};
  const listeners = new AbortController();
  const stops: Stop[] = [() => listeners.abort()];
  const stop = stopAll(stops);

  function onSplice(list: unknown, [index, , entry]: unknown[]): void {
    if (index !== 0 || dataProperty(entry, 'name') !== 'Ember' || !stringProperty(entry, 'version')) return;
    if (Array.isArray(list)) caught = list;
    stop();
  }

  function onParsed(): void {
    if (!document.querySelector('script[type=module]') || namespaceLists().length > 0) return stop();
    stops.push(before(Array.prototype, 'splice', onSplice));
  }

  const options = { once: true, signal: listeners.signal };
  document.addEventListener('readystatechange', onParsed, options);
  // The module with the list may come later in the same import graph, which runs without a break.
  addEventListener(events.emberLoaded, () => queueMicrotask(stop), options);
  addEventListener('load', stop, options);
  return stop;
}
