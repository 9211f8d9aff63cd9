// The rules of `adapterFor` and `serializerFor`, restated because calling them would create what they find.
import type { App } from '../app.ts';
import {
  baseDescriptor,
  prototypeChain,
  hasMethod,
  isObject,
  ownDescriptor,
  sourceOf,
  dataProperty,
} from '../reflect.ts';
import { heldBy } from '../requests/held.ts';
import { type Definition, readResolver } from '../resolver/resolver.ts';
import type { Literal } from '../router/literal-in-source.ts';
import { settingOf } from '../router/route-settings.ts';

export interface Step {
  name: string;
  reason: string;
  outcome: 'used' | 'missing' | 'unused' | 'unknown';
  definition?: Definition;
  /** What the store was given in place of a name. */
  given?: object;
  /** The one that the store has made. */
  instance?: object;
}

export interface Chain {
  steps: Step[];
  note?: string;
}

type Candidate = Omit<Step, 'outcome'>;

function follow(app: App, held: Map<string, object> | undefined, candidates: Candidate[]): Step[] {
  let open = true;
  return candidates
    .filter(({ name }, index) => candidates.findIndex((each) => each.name === name) === index)
    .map((candidate) => {
      const origin = candidate.given ? 'registered' : (candidate.definition?.origin ?? 'unknown');
      if (origin === 'none') return { ...candidate, outcome: 'missing' };
      const outcome = origin === 'unknown' ? 'unknown' : open ? 'used' : 'unused';
      open = false;
      const { name, given } = candidate;
      const made = given ?? held?.get(name) ?? app.container.instance(candidate.definition?.fullName ?? name);
      return { ...candidate, outcome, instance: typeof made === 'function' ? undefined : made };
    });
}

function named(app: App, name: string, reason: string): Candidate {
  return { name, reason, definition: readResolver(app).find(name) };
}

function firstTwo(app: App, kind: string, type: string): Candidate[] {
  return [
    named(app, `${kind}:${type}`, 'for this model'),
    named(app, `${kind}:application`, 'for every model'),
  ];
}

/** Up to 3.28 a store always has defaults. Later, only while a deprecation keeps their code in the build. */
function hasFallback(store: object, method: string, word: string): boolean {
  const isOld = ['typeMaps', '_identityMap'].some((key) => isObject(dataProperty(store, key)));
  return isOld || sourceOf(baseDescriptor(store, method)?.value).includes(word);
}

function noteOn(store: object | undefined, method: string): string | undefined {
  if (!store) return 'The app has not made its store yet, so its defaults are not known.';
  const definers = prototypeChain(store).filter((link) => link !== store && ownDescriptor(link, method));
  return definers.length > 1 ? `This store overrides ${method}, so it may choose otherwise.` : undefined;
}

export function usedIn({ steps }: Chain): Step | undefined {
  return steps.find(({ outcome }) => outcome === 'used');
}

/** A setting of an adapter or a serializer, from its instance, else its class, else its module's text. */
export function settingIn(app: App, step: Step, key: string): Literal {
  const factory = step.given ?? step.definition?.value();
  return settingOf(app, { instance: step.instance, factory, module: step.definition?.module }, key);
}

export function isLoaded({ definition }: Step): boolean {
  return definition?.module === undefined || definition.value() !== undefined;
}

export function adapterChain(app: App, store: object | undefined, type: string): Chain {
  const candidates = firstTwo(app, 'adapter', type);
  const own = store && app.objects.peek(store, 'adapter')?.value;
  if (isObject(own)) candidates.push({ name: 'store.adapter', reason: 'set on the store', given: own });
  if (typeof own === 'string') candidates.push(named(app, `adapter:${own}`, "the store's default"));
  if (store && hasFallback(store, 'adapterFor', '-json-api')) {
    // JSON:API became the default in 2.0, as `find` became private.
    const name = hasMethod(store, 'findQuery') ? '-rest' : '-json-api';
    candidates.push(named(app, `adapter:${name}`, "Ember Data's default"));
  }
  return {
    steps: follow(app, store && heldBy(store, 'adapter'), candidates),
    note: noteOn(store, 'adapterFor'),
  };
}

export function serializerChain(app: App, store: object | undefined, type: string, adapter?: Step): Chain {
  const instance = adapter?.instance;
  const factory = adapter?.given ?? adapter?.definition?.value();
  const own = instance
    ? dataProperty(instance, 'serializer')
    : isObject(factory) && app.objects.peekClass(factory, 'serializer')?.value;
  const hasDefaults = store !== undefined && hasFallback(store, 'serializerFor', 'defaultSerializer');
  if (hasDefaults && own === null)
    return { steps: [], note: 'This adapter uses none: its answers are stored as they are.' };
  const candidates = firstTwo(app, 'serializer', type);
  if (hasDefaults && isObject(own))
    candidates.unshift({ name: 'adapter.serializer', reason: 'set on the adapter', given: own });
  if (hasDefaults && adapter) {
    const name = settingIn(app, adapter, 'defaultSerializer');
    const reason = "the adapter's default";
    if (name) candidates.push(named(app, `serializer:${name}`, reason));
    else if (name === null || !isLoaded(adapter)) candidates.push({ name: 'defaultSerializer', reason });
  }
  if (hasDefaults) candidates.push(named(app, 'serializer:-default', "Ember Data's default"));
  return {
    steps: follow(app, store && heldBy(store, 'serializer'), candidates),
    note: noteOn(store, 'serializerFor'),
  };
}
