import { dispatchCancelable, events } from '../../../../extension/protocol/events.ts';
import { dataProperty, isObject, ownDescriptor } from '../../reflect.ts';

/** Returns a sentence on how to turn on Ember's debug render tree. The hook does so through the page's `EmberENV`. */
export function debugTreeAdvice(): string {
  const caughtByHook: unknown[] = [];
  dispatchCancelable(events.collectNamespaces, caughtByHook);
  const descriptor = ownDescriptor(window, 'EmberENV');
  // A hook that came late has replaced the global with its accessor, which is enumerable only if the page had one.
  if (caughtByHook.length === 0 && descriptor?.enumerable)
    return 'Reloading the page usually turns it on, if Emberscope is enabled for this site.';
  const env: unknown = descriptor?.value;
  if (isObject(env) && Object.isExtensible(env) && dataProperty(env, '_DEBUG_RENDER_TREE') !== true)
    return 'This site had not been inspected when the page loaded. Reload the page to turn it on.';
  return 'To turn it on, the page must set _DEBUG_RENDER_TREE: true in window.EmberENV before Ember loads.';
}
