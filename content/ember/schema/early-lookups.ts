// Ember Data 0.13 and 0.14 do not look adapters up by name. The store has one, and a model may have its own.
import type { App } from '../app.ts';
import { dataProperty, hasMethod, isObject } from '../reflect.ts';
import { registeredAdapter, storeAdapter } from '../store/early-serializer.ts';
import type { LookupChain, Step } from './lookups.ts';

function stepFor(name: string, reason: string, value: unknown, outcome: Step['outcome']): Step {
  if (!isObject(value)) return { name, reason, outcome };
  return {
    name,
    reason,
    outcome,
    configuredValue: value,
    instance: typeof value === 'function' ? undefined : value,
  };
}

/** The store's `adapter` is an instance, a class, or the global name of either. */
function configuredAdapter(app: App, store: object): unknown {
  const configured = app.objects.peek(store, 'adapter')?.value;
  return typeof configured === 'string' ? dataProperty(window, ...configured.split('.')) : configured;
}

/** Returns nothing for the store of a later version. */
export function earlyChains(
  app: App,
  store: object,
  modelClass: object | undefined,
): Record<'adapter' | 'serializer', LookupChain> | undefined {
  if (!hasMethod(store, 'recordForReference')) return undefined;
  const own = registeredAdapter(store, modelClass);
  const shared = storeAdapter(app, store) ?? configuredAdapter(app, store);
  const hasAsked = dataProperty(store, '_adaptersMap') !== undefined;
  const ownOutcome = own ? 'used' : hasAsked ? 'missing' : 'unknown';
  const adapter = own ?? shared;
  const serializer =
    typeof adapter === 'function'
      ? app.objects.peekClass(adapter, 'serializer')?.value
      : dataProperty(adapter, 'serializer');
  return {
    adapter: {
      steps: [
        stepFor('registerAdapter', 'for this model', own, ownOutcome),
        stepFor('store.adapter', 'set on the store', shared, own ? 'unused' : shared ? 'used' : 'unknown'),
      ],
      note: hasAsked
        ? undefined
        : 'The store has not used an adapter yet, so one for this model would not be seen.',
    },
    serializer: {
      steps: [
        stepFor('adapter.serializer', 'set on the adapter', serializer, serializer ? 'used' : 'unknown'),
      ],
    },
  };
}
