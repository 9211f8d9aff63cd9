import { dispatchCancelable, events } from '../../../../extension/protocol/events.ts';
import { ownDescriptor } from '../../reflect.ts';

/** The hook turns the tree on through the page's own `EmberENV`, so a reload helps only if it missed such an object. */
function canReloadHelp(): boolean {
  const caughtByHook: unknown[] = [];
  dispatchCancelable(events.collectNamespaces, caughtByHook);
  // A hook that came late has replaced the global with its accessor, which is enumerable only if the page had one.
  return caughtByHook.length === 0 && ownDescriptor(window, 'EmberENV')?.enumerable === true;
}

/** Returns a sentence on how to turn on Ember's debug render tree in this page. */
export function debugTreeAdvice(): string {
  return canReloadHelp()
    ? 'Reloading the page usually turns it on, if Emberscope is enabled for this site.'
    : 'To turn it on, the page must set _DEBUG_RENDER_TREE: true in window.EmberENV before Ember loads.';
}
